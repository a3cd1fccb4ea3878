#include "features/nozzle/bore_pressure.hpp"

#include "boundaries/inlet.hpp"
#include "models/two_fluid/mixture.hpp"
#include "models/two_fluid/sides/boundary_links.hpp"

namespace axilb::detail::two_fluid {
namespace {

/// Over the liquid's density. From 1/6 on, a node's density would be raised.
constexpr double most_carried = 0.15;

}  // namespace

Slices::Slices(const std::vector<double>& walls, double length) : radii(walls), ramp(walls.size()) {
  for (std::size_t k = walls.size(); k-- > 0;) {
    if (k + 1 < walls.size()) radii[k] = std::min(walls[k], radii[k + 1] + length);
    const double area = pi * radii[k] * radii[k];
    ramp[k] = inertance + length / area / 2;
    inertance += length / area;
    resistance += 8 * pi * length / (area * area);
  }
  double volume = 0.0;
  for (std::size_t k = 0; k < walls.size(); ++k) {
    ramp[k] /= inertance;
    volume += pi * std::pow(walls[k] * ramp[k], 2) * length;
  }
  echo = std::sqrt(3 * inertance * volume);
}

BorePressure::BorePressure(const CellMap& cells)
    : pump_(std::get_if<Inlet>(&cells.setup().sides.z_min)),
      widths_(bore_widths(cells)),
      slices_({widths_.begin(), widths_.end()}, 1.0),
      density_(phases_of(cells.setup()).liquid_density),
      viscosity_(std::get<TwoFluid>(cells.setup().fluid).thinning, cells.setup().viscosity) {
  if (widths_.empty() || pump_ != nullptr) return;
  const Setup& setup = cells.setup();
  carried_ = last_drive_ = std::get<PressureInlet>(setup.sides.z_min).pressure(-setup.settling_steps - 1.0);
}

std::vector<double> BorePressure::ramp_along(const CellMap& cells, int row) const {
  std::vector<double> line(cells.nz(), 0.0);
  for (int z = 0; z < length(); ++z) line[z] = cells.radius(row) < widths_[z] ? slices_.ramp[z] : 0.0;
  return line;
}

// A step's rise shows in the next one. So this and `drive` look one step ahead.
double BorePressure::needed_after(const Step& step) const {
  if (pump_ == nullptr) return 0.0;
  const double area = pi * pump_->radius * pump_->radius;
  const double duration = step.duration;
  const auto speed = [&](double ahead) { return duration * pump_->mean_velocity(step.time + duration * ahead); };
  const double gain = area * (speed(1 + inflow_window / 2.0) - speed(1 - inflow_window / 2.0)) / inflow_window;
  const double flow = area * step.drives[static_cast<int>(Place::z_min)] + gain;
  const double shear_rate = 4 * std::abs(flow) / (pi * std::pow(slices_.radii.back(), 3));
  const double viscosity = duration * viscosity_(shear_rate / duration);
  return density_ * (added_inertia * slices_.inertance * gain + viscosity * slices_.resistance * flow);
}

void BorePressure::plan(const std::vector<Step>& steps) {
  needed_.clear();
  for (const Step& step : steps) needed_.push_back(needed_after(step));
}

void BorePressure::drive(Step& step) {
  const double now = step.drives[static_cast<int>(Place::z_min)];
  const double before = is_known_ ? last_drive_ : now;
  const double next =
      pump_ != nullptr ? clamped(needed_.front() + steering_, most_carried * density_) : 2 * now - before;
  step.rise = is_known_ ? next - carried_ : 0.0;
  needed_.pop_front();
  carried_ = next;
  last_drive_ = now;
  is_known_ = true;
}

void BorePressure::change_step(double ratio, double /*duration*/) {
  for (double* pressure : {&carried_, &last_drive_, &steering_}) *pressure *= ratio * ratio;
  if (compression_) *compression_ *= ratio * ratio;
}

// Sound that crosses the bore between two looks cannot be steered, and does no harm.
bool BorePressure::listens_at(std::int64_t step) const {
  return pump_ != nullptr && slices_.echo > Steering::interval && step % Steering::interval == 0;
}

// Liquid beside the gas sheds what it is handed at once, which feeds P straight back into S. That loop would ring.
void BorePressure::hear(double compression, int first_gas) {
  double shed = 0.0;
  for (int z = std::max(0, first_gas - Steering::interval / 2); z < length(); ++z)
    shed += 3 * slices_.inertance * pi * std::pow(widths_[z] * slices_.ramp[z], 2);
  const double gain = 1 / std::max(1.0, shed * (1 / Steering::proportion + 2 / Steering::damping));
  const double change = compression - compression_.value_or(compression);
  steering_ = gain * density_ * slices_.inertance * (compression / Steering::proportion + change / Steering::damping);
  compression_ = compression;
}

void BorePressure::remember(BoundaryState& state) const {
  std::vector<double>& list = state.lists[key];
  if (is_known_) list = {carried_, last_drive_, steering_};
  if (compression_) list.push_back(*compression_);
}

void BorePressure::recall(const BoundaryState& state) {
  const auto found = state.lists.find(key);
  is_known_ = found != state.lists.end() && found->second.size() >= 3;
  const std::vector<double> list = is_known_ ? found->second : std::vector<double>(3, 0.0);
  carried_ = list[0], last_drive_ = list[1], steering_ = list[2];
  compression_ = list.size() > 3 ? std::optional(list[3]) : std::nullopt;
}

}  // namespace axilb::detail::two_fluid
