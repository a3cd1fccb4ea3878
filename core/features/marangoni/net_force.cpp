#include "features/marangoni/net_force.hpp"

namespace axilb::detail::two_fluid {

std::vector<double> remedies_for(const std::vector<ColumnLoad>& columns) {
  const int count = static_cast<int>(columns.size());
  std::vector<double> remedies(count, 0.0);
  for (int first = 0, last = 0; first < count; first = last + 1) {
    for (last = first; last < count && columns[last].crossings > 0;) ++last;
    if (last == first) continue;
    const double middle = (first + last - 1) / 2.0;
    double force = 0.0, response = 0.0;
    int contacts = 0;
    const Interval reach = Interval{first - 1, last + 1} & Interval{0, count};
    for (int z = reach.begin; z < reach.end; ++z) {
      force += static_cast<double>(columns[z].force);
      response += static_cast<double>(columns[z].response) * (z - middle);
      contacts += columns[z].contacts;
    }
    if (contacts > 0 || response == 0) continue;
    for (int z = reach.begin; z < reach.end; ++z) remedies[z] = -force / response * (z - middle);
  }
  return remedies;
}

}  // namespace axilb::detail::two_fluid
