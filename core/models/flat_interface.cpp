#include "models/flat_interface.hpp"

#include "models/shan_chen/profile.hpp"

namespace axilb::detail {

double FlatInterface::density_at(double distance) const {
  return Profile{log_density.data(), static_cast<int>(log_density.size())}.density_at(origin + distance);
}

std::vector<double> FlatInterface::falling_part() const {
  if (log_density.empty()) return {};
  auto first = log_density.begin() + static_cast<int>(origin);
  auto last = first + 1;
  while (first != log_density.begin() && first[-1] > first[0]) --first;
  while (last + 1 != log_density.end() && last[1] < last[0]) ++last;
  return {first, last + 1};
}

}  // namespace axilb::detail
