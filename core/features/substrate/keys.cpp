#include "features/substrate/keys.hpp"

#include <cmath>

#include "axilb/history.hpp"
#include "axilb/measures.hpp"
#include "features/all.hpp"
#include "features/nozzle/nozzle.hpp"

namespace axilb::detail {
namespace {

/// In cells: the outermost radius at which a column holds liquid, or 0.
double wetted_radius(const Fields& fields, int column) {
  const std::vector<Node> nodes = column_of(fields, column);
  const auto is_wet = [](const Node& node) { return node.liquid_fraction > 0.5; };
  if (std::none_of(nodes.begin(), nodes.end(), is_wet)) return 0.0;
  return is_wet(nodes.back()) ? fields.setup.grid.nr : surface_along(fields, nodes).r;
}

}  // namespace

bool SubstrateKeys::sets_length(Section& root) { return root.find("substrate") != nullptr; }

void SubstrateKeys::read(Section& root, const CaseFile& input, bool /*is_domain_sound*/) {
  if (!root.has("substrate")) return;
  Section table = root.table("substrate");
  const double distance = table.quantity("distance", kind::length, Range::above(0));
  angles_ = read_angles(table);
  table.refuse_unknown_keys();
  if (!has_nature(input.sides, nature::feeds) || input.fed != Phase::liquid || input.fill != Phase::gas) {
    return root.complain("substrate",
                         "is measured from a nozzle that fires a liquid into a gas; without one, leave it "
                         "out, and make domain.z_max a \"wall\"");
  }
  if (root.table("domain").has("z_max"))
    root.table("domain").complain("z_max", "is the [substrate]; leave out one of the two");
  if (const double least = 6 * nozzle_of(input).bore.exit_radius(); distance < least)
    table.complain("distance", "leaves a drop no room to fly; give at least " + with_prefix(least, "m"));
  if (!std::isnan(distance)) distance_ = distance;
}

void SubstrateKeys::finish_domain(CaseFile& input) {
  if (!distance_) return;
  input.length = nozzle_of(input).bore.length() + *distance_;
  input.sides.z_max = NoSlip{angles_.contact_angle, angles_.hysteresis};
}

void SubstrateKeys::read_time(Section& /*time*/, CaseFile& input) {
  if (distance_ && input.until == Until::results) input.until = Until::rest;  // The dot is one of them.
}

void SubstrateKeys::add_to_setup(LatticeCase& lattice, Setup& /*setup*/) const {
  if (distance_)
    lattice.experiment.result_units.insert({{"impact_velocity", "m/s"}, {"dot_diameter", "m"}, {"dot_volume", "m³"}});
}

std::string SubstrateKeys::report(const LatticeCase& lattice) const {
  if (!distance_) return {};
  return report_line("Substrate",
                     fmt::format("{} beyond the exit; the drop is measured at {}", with_prefix(*distance_, "m"),
                                 with_prefix(nozzle_of(lattice.input).standoff.value_or(0), "m"))) +
         "\n";
}

Row SubstrateKeys::observe(const LatticeCase& lattice, const Fields& fields, const std::vector<Drop>& bodies,
                           Records& records) const {
  if (!distance_) return {};
  const double cell = lattice.units().length;
  const Grid& grid = fields.setup.grid;
  double volume = 0.0;
  const Drop* next = nullptr;  // The bodies come by their size.
  for (const Drop& body : bodies) {
    const bool has_landed = body.z_max > (grid.nz - 0.5) * cell;
    if (has_landed && body.fed)
      records.warn("substrate", "the jet reached the substrate before it pinched off: make substrate.distance longer");
    if (has_landed && !body.fed) volume += body.volume;
    if (!has_landed && !body.fed && next == nullptr) next = &body;
  }
  const double nearest = volume > 0 ? wetted_radius(fields, grid.nz - 1) : 0.0;
  const double second = volume > 0 ? wetted_radius(fields, grid.nz - 2) : 0.0;
  if (nearest > grid.nr - 8) {
    records.warn("wide dot",
                 fmt::format("the dot reached the domain's side, which then shapes it: make domain.radius {} or more",
                             with_prefix(1.5 * lattice.input.radius, "m")));
  }
  constexpr int felt = 8;  // From so many cells on, the wall and the gas before it slow a drop.
  const bool is_free = next != nullptr && next->z_max < (grid.nz - felt) * cell;
  const double contact = second > 0 ? std::max(0.0, nearest + (nearest - second) / 2) : nearest;
  return {{"flight_velocity", is_free ? next->velocity.z : unmeasured},
          {"dot_diameter", 2 * contact * cell},
          {"dot_volume", volume}};
}

Summary SubstrateKeys::summarise(const LatticeCase& lattice, Records& records) const {
  if (!distance_) return {};
  const Table& history = records.history;
  const std::vector<double>& volumes = history.column("dot_volume");
  if (volumes.back() == 0) {
    if (!records.tables.at("drops").empty())
      records.warn("no dot", "no drop lay on the substrate when the run ended: make time.end later");
    return {{"impact_velocity", unmeasured}, {"dot_diameter", unmeasured}, {"dot_volume", unmeasured}};
  }
  // A speck may land before the first drop.
  const double enough = volumes.back() / (4 * nozzle_of(lattice.input).waveform.count);
  const auto landing = std::find_if(volumes.begin() + 1, volumes.end(), [=](double volume) { return volume > enough; });
  auto before = landing - volumes.begin() - 1;
  while (before > 0 && std::isnan(history.at(before, "flight_velocity"))) --before;
  return {{"impact_velocity", history.at(before, "flight_velocity")},
          {"dot_diameter", history.last("dot_diameter")},
          {"dot_volume", volumes.back()}};
}

}  // namespace axilb::detail
