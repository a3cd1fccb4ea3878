#include "case/results/frames.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/surface/outlines.hpp"
#include "axilb/fields.hpp"

namespace axilb::detail {
namespace {

void append_stretches(Table& table, const std::vector<Stretch>& stretches, double cell, Row row) {
  const std::size_t first = row.size();
  row.insert(row.end(), {{"r", 0.0}, {"z_from", 0.0}, {"z_to", 0.0}});
  for (const Stretch& stretch : stretches) {
    row[first].second = stretch.r * cell;
    row[first + 1].second = stretch.z_from * cell;
    row[first + 2].second = stretch.z_to * cell;
    table.append(row);
  }
}

}  // namespace

bool is_frame(const LatticeCase& lattice, double time) {
  const std::int64_t every = lattice.experiment.sample_every;
  const std::int64_t samples = lattice.experiment.last_step / every;
  std::int64_t stride = std::max<std::int64_t>(1, (samples + lattice.input.frames / 2) / lattice.input.frames);
  const double interval = static_cast<double>(every) * lattice.units().time;
  for (const double leeway : {1.5, 3.0}) {
    const double ratio = round_down(leeway * static_cast<double>(stride) * interval) / interval;
    if (std::abs(ratio - std::round(ratio)) > 1e-6) continue;
    stride = std::llround(ratio);
    break;
  }
  return static_cast<std::int64_t>(time) / every % stride == 0;
}

void add_frame(const LatticeCase& lattice, const Fields& fields, Records& records) {
  const double time = lattice.time_of(fields);
  const double cell = lattice.units().length;
  Table& frames = records.tables.try_emplace("frames", Table({"time", "r", "z_from", "z_to"})).first->second;
  if (!frames.empty() && frames.last("time") >= time) return;
  append_stretches(frames, liquid_stretches(fields), cell, {{"time", time}});

  Table& outlines = records.tables.try_emplace("outlines", Table({"time", "loop", "z", "r"})).first->second;
  const std::vector<Curve> loops = loops_around_bodies(fields);
  const std::vector<std::vector<double>> displacements = find_displacements(fields, loops);
  for (std::size_t loop = 0; loop < loops.size(); ++loop) {
    for (std::size_t k = 0; k < loops[loop].size(); ++k) {
      const auto [z, r] = loops[loop][k];
      Row row{{"time", time}, {"loop", loop + 1}, {"z", (fields.origin + z) * cell}, {"r", r * cell}};
      if (!displacements.empty()) row.emplace_back("displacement", displacements[loop][k] * cell);
      outlines.append(row);
    }
  }
}

void add_solids(const LatticeCase& lattice, const Fields& fields, Records& records) {
  Table& solids = records.tables["solids"] = Table({"r", "z_from", "z_to"});
  append_stretches(solids, solid_stretches(fields), lattice.units().length, {});
}

}  // namespace axilb::detail
