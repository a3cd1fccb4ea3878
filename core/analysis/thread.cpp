#include "axilb/thread.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/integrals.hpp"
#include "axilb/fits.hpp"
#include "axilb/measures.hpp"

namespace axilb {

using detail::pi;

ThreadShape measure_thread(const Fields& fields, const Wave& wave) {
  const detail::HostFields host = detail::on_host(fields);
  const std::vector<Node> axis = row_of(fields, 0);
  const Node above_crest = column_of(fields, 0).back();
  const std::vector<double> radii = thread_radii(host, {host.marker_of(axis.front()), host.marker_of(above_crest)});
  const Node neck = *std::min_element(axis.begin(), axis.end(), [](auto& a, auto& b) { return a.density < b.density; });
  const auto from_crest = [&](const Node& node) { return std::abs(std::remainder(node.position.z, wave.wavelength)); };

  const double share = 1.0 / static_cast<double>(axis.size());  // of a wavelength, with the mirror image
  double amplitude = 0.0;
  double main = 0.0;
  double satellite = 0.0;
  for (std::size_t i = 0; i < axis.size(); ++i) {
    const double r = radii[i] / wave.radius;
    amplitude += 2 * share * r * std::cos(2 * pi * axis[i].position.z / wave.wavelength);
    (from_crest(axis[i]) <= from_crest(neck) ? main : satellite) += 1.5 * pi / wave.wavenumber * share * r * r;
  }
  const double thinnest = *std::min_element(radii.begin(), radii.end());
  return {amplitude,       thinnest / wave.radius, neck.density / host.inside, host.interface_level() / host.inside,
          std::cbrt(main), std::cbrt(satellite)};
}

std::optional<double> measure_growth_rate(const std::vector<double>& times, const std::vector<double>& amplitudes,
                                          const Wave& wave, double seed, double ohnesorge) {
  const double top = std::min({std::max(0.12, 4 * seed), 0.4, *std::max_element(amplitudes.begin(), amplitudes.end())});
  if (wave.wavenumber >= 1 || top < 1.5 * seed) {
    const auto ringing = fit_damped_sine(times, amplitudes);
    return ringing ? std::optional(-ringing->decay_rate) : std::nullopt;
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
