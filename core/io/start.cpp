#include "io/start.hpp"

#include "analysis/host_fields.hpp"
#include "axilb/io.hpp"
#include "solver/start_from/fields.hpp"

namespace axilb {
namespace {

Start start_of(const Fields& fields, std::optional<double> finer, std::optional<double> speedup) {
  const detail::HostFields host = detail::on_host(fields);
  const auto whole = [&](const auto* values) {
    return host.ranks.gather(std::vector(values, values + host.index(host.rows.end, 0)));
  };
  detail::StartOrigin origin{fields.setup, fields.phases, whole(host.solid), finer, speedup};
  origin.setup.start = Start();
  Start::Arrays arrays = {{"density", whole(host.density)},
                          {"pressure", whole(host.pressure)},
                          {"velocity_z", whole(host.velocity_z)},
                          {"velocity_r", whole(host.velocity_r)},
                          {"liquid_fraction", whole(host.liquid_fraction)}};
  return Start(std::move(arrays), std::make_shared<const detail::StartOrigin>(std::move(origin)));
}

}  // namespace

Start::Start(const Fields& fields, std::optional<double> finer) : Start(start_of(fields, finer, std::nullopt)) {}

Start::Start(const std::filesystem::path& file, std::optional<double> finer) : Start(read_fields(file), finer) {}

Start detail::start_in_units(const Units& units, const Fields& fields, const Units& their_units) {
  if (units.system == "lattice" || units.system != their_units.system) return Start(fields);
  return start_of(fields, their_units.length / units.length, their_units.velocity() / units.velocity());
}

}  // namespace axilb
