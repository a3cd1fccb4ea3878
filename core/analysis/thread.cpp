#include "axilb/thread.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "analysis/host_fields.hpp"
#include "analysis/integrals.hpp"
#include "analysis/surface/padded.hpp"
#include "axilb/fits.hpp"
#include "axilb/history.hpp"
#include "axilb/measures.hpp"
#include "models/two_fluid/interface.hpp"

namespace axilb {

using detail::pi;

namespace {

/// For each column, the radius at which the body on the axis first ends. It is infinite if that fills the column.
std::vector<double> first_surfaces(const Fields& fields) {
  constexpr int widest_speck = 6;  // A gap of so many cells is a trapped bubble, and the body goes on beyond it.
  const detail::HostFields host = detail::marker_on_host(fields);
  detail::Padding padding;
  const detail::Padded marker = padding.on_host(host, host.marker);
  std::vector<double> mine(host.nz(), std::numeric_limits<double>::infinity());
  for (int z = 0; z < host.nz(); ++z) {
    int row = 0;
    for (int next = 0; next < marker.rows && next <= row + widest_speck; ++next)
      row = marker({next, z}) > 0.5 ? next + 1 : row;
    if (row == marker.rows) continue;
    const double inner = detail::two_fluid::level_of(marker({row - 1, z})),
                 outer = detail::two_fluid::level_of(marker({row, z}));
    mine[z] = inner > 0 ? host.radius(host.rows.begin + row) + outer / (inner - outer) : 0.0;
  }
  std::vector<double> all = host.ranks.gather(mine);
  for (std::size_t k = mine.size(); k < all.size(); ++k) {
    if (double& first = all[k % mine.size()]; std::isinf(first)) first = all[k];
  }
  all.resize(mine.size());
  return all;
}

/// Where a column holds more than what hangs on the axis, as it does over a pool, only that counts.
void leave_out_the_far_liquid(const Fields& fields, std::vector<double>& radii) {
  constexpr double blur = pi * pi * detail::two_fluid::width * detail::two_fluid::width / 3;  // It adds to r².
  constexpr double slack = 0.5;
  const std::vector<double> surfaces = first_surfaces(fields);
  for (std::size_t z = 0; z < radii.size(); ++z) {
    const double own = std::sqrt(surfaces[z] * surfaces[z] + blur);
    if (radii[z] > own + slack) radii[z] = surfaces[z] > 0 ? own : 0.0;
  }
}

}  // namespace

std::vector<double> thread_radii(const Fields& fields, double z_inside) {
  const detail::DeviceFields device = detail::on_device(fields);
  const std::vector<Node> column = column_of(fields, std::clamp(static_cast<int>(z_inside), 0, device.nz() - 1));
  return thread_radii(device, levels_between(device, column.front(), column.back()));
}

double measure_neck(const Fields& fields) {
  constexpr double thinnest = 1.0;     // Less than that is a gap, unless a thread is carried there.
  constexpr double shallowest = 0.25;  // The lattice ripples a straight stretch by less.
  const detail::DeviceFields device = detail::on_device(fields);
  if (device.phases.surface_tension == 0) return unmeasured;
  std::vector<double> radii = body_radii(device);
  if (device.two_fluid() != nullptr && device.setup->geometry == Geometry::axisymmetric &&
      device.setup->grid.inner_radius == 0)
    leave_out_the_far_liquid(fields, radii);
  for (int z = 0; z < device.nz(); ++z)
    radii[z] = device.thread_at(z) > 0 ? device.thread_at(z) : radii[z] > thinnest ? radii[z] : 0.0;

  // A neck may lie on a side, so the radii go on beyond those that repeat or mirror them.
  const Sides& sides = device.setup->sides;
  const auto beyond = [&](const Boundary& side) {
    if (detail::is_a<Periodic>(&side)) return std::vector<double>(radii);
    return detail::is_a<FreeSlip>(&side) ? std::vector<double>(radii.rbegin(), radii.rend()) : std::vector<double>();
  };
  std::vector<double> line = beyond(sides.z_min);
  for (const std::vector<double>& part : {radii, beyond(sides.z_max)})
    line.insert(line.end(), part.begin(), part.end());
  const double least = *std::min_element(line.begin(), line.end());
  if (least > 0 && line.size() == 3 * radii.size()) return least;  // The thread is endless.

  double neck = unmeasured;
  double widest = 0.0;     // of the body so far
  double narrowest = 0.0;  // since it has narrowed from that
  for (const double radius : line) {
    if (radius == 0) widest = 0.0;
    if (narrowest + shallowest < std::min(widest, radius)) neck = std::fmin(neck, narrowest);
    narrowest = radius > widest ? radius : std::min(narrowest, radius);
    widest = std::max(widest, radius);
  }
  return neck;
}

ThreadShape measure_thread(const Fields& fields, const Wave& wave) {
  const detail::DeviceFields device = detail::on_device(fields);
  const std::vector<double> radii = thread_radii(fields, 0);
  const std::vector<double> cores = thread_cores(device);
  const std::size_t neck = std::min_element(cores.begin(), cores.end()) - cores.begin();
  double least_core = device.inside;  // A thread that is carried counts as whole.
  for (int z = 0; z < device.nz(); ++z)
    least_core = device.thread_at(z) > 0 ? least_core : std::min(least_core, cores[z]);
  const auto from_crest = [&](std::size_t i) { return std::abs(std::remainder(i + 0.5, wave.wavelength)); };

  const double share = 1.0 / static_cast<double>(radii.size());  // of a wavelength, with the mirror image
  double amplitude = 0.0;
  double main = 0.0;
  double satellite = 0.0;
  for (std::size_t i = 0; i < radii.size(); ++i) {
    const double r = radii[i] / wave.radius;
    amplitude += 2 * share * r * std::cos(2 * pi * (i + 0.5) / wave.wavelength);
    (from_crest(i) <= from_crest(neck) ? main : satellite) += 1.5 * pi / wave.wavenumber * share * r * r;
  }
  const double thinnest = *std::min_element(radii.begin(), radii.end());
  return {amplitude,
          thinnest / wave.radius,
          (device.threads != nullptr ? least_core : cores[neck]) / device.inside,
          device.interface_level() / device.inside,
          std::cbrt(main),
          std::cbrt(satellite)};
}

Fit<double> measure_growth_rate(const std::vector<double>& times, const std::vector<double>& amplitudes,
                                const Wave& wave, double seed, double ohnesorge) {
  const double top = std::min({std::max(0.12, 4 * seed), 0.4, *std::max_element(amplitudes.begin(), amplitudes.end())});
  if (wave.wavenumber >= 1 || top < 1.5 * seed) {
    const auto ringing = fit_damped_sine(times, amplitudes);
    return ringing ? Fit<double>(-ringing->decay_rate) : Fit<double>::refused(ringing.reason);
  }
  const auto first_above = [&](double level) {  // or else the last sample
    const auto is_above = [=](double amplitude) { return amplitude > level; };
    return std::find_if(amplitudes.begin(), amplitudes.end() - 1, is_above) - amplitudes.begin();
  };
  const auto threefold_growth = [from = first_above(top / 3), to = first_above(top)](const std::vector<double>& all) {
    return std::vector<double>(all.begin() + from, all.begin() + to);
  };
  const double slender_damping = 3 * ohnesorge * wave.wavenumber * wave.wavenumber;
  return fit_growth_rate(threefold_growth(times), threefold_growth(amplitudes), slender_damping);
}

}  // namespace axilb
