/// The stepper of any model. A model is a class with
///
///     Real                                          its precision
///     Model(setup, cells, flat, state)              which declares its planes in `state`
///     step(sweep, step, all)                        the chain of stages that is one step
///     observing(step, around, fields, window)       the chain that fills some Observed
///     start(sweep, fields, owned, all, exchange)    the reverse, before a step of parity 0
///     openings()                                    its open links
///
/// A model that can take a step on the fused schedule also has
///
///     OnePass, fuses()                              the type of its stage for that, and whether this setup can use it
///
/// A model whose cost differs from cell to cell also has
///
///     costs()                                       of each row, by which the threads share the rows
///     forget(rows)                                  which hears that their state has been written from outside
///     note_paused(active)                           which hears that only these columns take steps
///
/// A model that takes features also has
///
///     couplings()                                   what they and it do on the host
///     pacing()                                      what lets its step follow the flow
#pragma once

#include "axilb/fields.hpp"
#include "boundaries/coupling.hpp"
#include "boundaries/openings.hpp"
#include "schedule/halo.hpp"
#include "schedule/scheduler.hpp"
#include "solver/canonical.hpp"
#include "solver/health.hpp"

namespace axilb::detail {

template <class Model, class = void>
inline constexpr bool skips_work = false;
template <class Model>
inline constexpr bool skips_work<Model, std::void_t<decltype(&Model::costs)>> = device_is_cpu;

template <class Model, class = void>
inline constexpr bool has_one_pass = false;
template <class Model>
inline constexpr bool has_one_pass<Model, std::void_t<typename Model::OnePass>> = true;

template <class Model, class = void>
inline constexpr bool has_couplings = false;
template <class Model>
inline constexpr bool has_couplings<Model, std::void_t<decltype(&Model::couplings)>> = true;

template <class Model>
class StepperFor final : public Stepper {
 public:
  using Real = typename Model::Real;

  template <class... More>
  StepperFor(const CellMap& cells, const FlatInterface& flat, const Plan& plan, bool gpu_aware_mpi, const More&... more)
      : setup_(cells.setup()),
        partition_(cells.partition()),
        all_{{0, partition_.rows}, {0, cells.nz()}},
        owned_{partition_.owned, all_.columns},
        state_(partition_.rows, cells.nz()),
        model_(setup_, cells, flat, state_, more...),
        scheduler_(cells, plan, sizeof(Real)),
        halo_(partition_, gpu_aware_mpi),
        health_(partition_.rows),
        examination_(health_.examining(state_)),
        fields_(blank_fields()),
        clock_(setup_.pace) {
    if constexpr (has_couplings<Model>) couplings_ = model_.couplings();
    adopt_pace();
  }

  void start(const InitialState& initial, std::int64_t step) override {
    fill_rows(fields_, rows().begin, initial);
    Staged sweep = scheduler_.staged();
    model_.start(sweep, fields_, owned_, all_, [&] { halo_.exchange(state_); });
    go_on_from(step);
    if (setup_.pace.follows()) look();
    clock_.start(step);
  }

  using Stepper::advance;
  void advance(std::int64_t count, std::int64_t until) override {
    for (const std::int64_t end = now_.number + count;;) {
      if (clock_.steps_until_look() == 0) look();
      const std::int64_t left = std::min(end - now_.number, clock_.steps_until(until));
      if (left == 0) return;
      const std::int64_t alike = std::min(left, clock_.steps_until_look());
      take_steps(alike, alike == left);
    }
  }

  bool observe(Fields& fields) override {
    if (!is_observed_ && fields_.holders() > 2) fields_ = blank_fields();  // The two are this stepper and its solver.
    fields.density = fields_.density;
    fields.velocity_z = fields_.velocity_z;
    fields.velocity_r = fields_.velocity_r;
    fields.pressure = fields_.pressure;
    fields.liquid_fraction = fields_.liquid_fraction;
    fields.solid = scheduler_.solid();
    fields.step = now_.number;
    fields.time = clock_.time();
    fields.time_step = 1.0 / clock_.steps_per_beat();
    if (std::exchange(is_observed_, true)) return false;
    observe_into(fields_, owned_);
    observe_features(fields);
    scheduler_.staged().cells(health_.examining(fields_), now_, owned_);
    Kokkos::fence();
    return true;
  }

  [[nodiscard]] std::optional<BlowUp> blow_up() const override { return health_.blow_up(setup_.grid, partition_); }

  [[nodiscard]] std::vector<StatePart> parts() const override {
    std::vector<StatePart> parts;
    for (const auto& part : state_.parts()) parts.push_back({part.name, part.array.components, part.is_optional});
    return parts;
  }

  void copy(std::size_t part, Rows rows, double* canonical, Copy direction) const override {
    const Rows local{rows.begin - partition_.first, rows.end - partition_.first};
    const CanonicalStage<Real> stage{state_.parts()[part].array, canonical, local.begin, setup_.grid.nz, direction};
    // With parity 0, no value lies in another rank's rows.
    scheduler_.staged().cells(stage, {direction == Copy::to_canonical ? now_.parity : 0}, {local, all_.columns});
  }

  void resume(std::int64_t step, const BoundaryState& state) override {
    model_.openings().restore(state);
    clock_.recall(step, state);
    adopt_pace();
    for (const auto& coupling : couplings_) coupling->recall(state);
    go_on_from(step);
  }

  [[nodiscard]] BoundaryState boundary_state() const override {
    BoundaryState state = model_.openings().state();
    for (const auto& coupling : couplings_) coupling->remember(state);
    clock_.remember(state);
    return state;
  }
  [[nodiscard]] MassExchange mass_exchange() const override {
    MassExchange exchange = model_.openings().mass_exchange();
    for (const auto& coupling : couplings_) exchange.other += coupling->mass_gained();
    return exchange;
  }
  void clear_mass_exchange() override {
    model_.openings().clear_tally();
    for (const auto& coupling : couplings_) coupling->clear_tally();
  }

  [[nodiscard]] std::int64_t step() const override { return now_.number; }
  [[nodiscard]] const Clock& clock() const override { return clock_; }
  [[nodiscard]] const Setup& setup() const override { return setup_; }
  [[nodiscard]] const Communicator& ranks() const override { return partition_.ranks; }
  [[nodiscard]] Rows rows() const override {
    return {partition_.first + owned_.rows.begin, partition_.first + owned_.rows.end};
  }
  [[nodiscard]] const Plan& plan() const override { return scheduler_.plan(); }

  [[nodiscard]] Footprint footprint() const override {
    Footprint footprint{reach_of([&](auto& sweep) { model_.step(sweep, now_, all_); }), state_.values_per_node(),
                        sizeof(Real)};
    if constexpr (has_one_pass<Model>) {
      if (model_.fuses()) footprint.scratch_bytes = scratch_bytes_per_column<typename Model::OnePass>;
    }
    return footprint;
  }

 private:
  [[nodiscard]] Observed blank_fields() const {
    return Observed::zeros("axilb::fields", owned_.rows.count(), setup_.grid.nz, {owned_.rows.begin, 0});
  }

  void observe_features(Fields& fields) const {
    fields.origin = 0.0;
    fields.threads.clear();
    for (const auto& coupling : couplings_) {
      coupling->show(fields.numbers);
      coupling->show_fields(fields.named);
      fields.origin += coupling->origin();
      if (fields.threads.empty()) fields.threads = coupling->threads();
    }
    for (std::size_t part = 0; part < state_.parts().size(); ++part) {
      if (!state_.parts()[part].is_shown) continue;
      const View<double**> values("axilb::fields::" + state_.parts()[part].name, owned_.rows.count(), setup_.grid.nz);
      copy(part, rows(), values.data(), Copy::to_canonical);
      fields.named[state_.parts()[part].name] = values;
    }
  }

  void take_steps(std::int64_t count, bool ends_with_examination) {
    const Openings& openings = model_.openings();
    std::vector<Step> steps(count);  // All are made first, since the user's functions may throw.
    for (std::int64_t k = 0; k < count; ++k) {
      Step step{static_cast<int>((now_.parity + k) % 2), now_.number + k};
      step.is_examined = (k + 1 == count && ends_with_examination) || (step.number + 1) % Health::interval == 0;
      step.time = clock_.time(k);
      step.duration = 1.0 / clock_.steps_per_beat();
      steps[k] = openings.with_drives(step);
    }
    for (const auto& coupling : couplings_) coupling->plan(steps);
    for (Step *first = steps.data(), *end = first + count; first != end;) {
      Step* last = first + std::min<std::int64_t>({end - first, scheduler_.depth(),
                                                   longest_sweep - wrap(first->number, longest_sweep),
                                                   openings.steps_until_feedback(first->number)});
      for (const auto& coupling : couplings_)
        last = first + std::min<std::int64_t>(last - first, coupling->steps_until_pause(first->number));
      now_ = {1 - last[-1].parity, last[-1].number + 1};
      clock_.tick(last - first);
      is_observed_ = false;
      for (Step* step = first; step != last; ++step) {
        for (const auto& coupling : couplings_) coupling->drive(*step);
      }
      run_sweep(first, last);
      exchange_halos();
      openings.feed_back(now_.number, [&](const Observed& face, const Window& window) { observe_into(face, window); });
      for (const auto& coupling : couplings_) coupling->pause(now_.number);
      for (const auto& coupling : couplings_) {
        if (coupling->amend(now_)) note_new_state();
      }
      first = last;
    }
  }

  void look() {
    if constexpr (has_couplings<Model>) {
      const auto demand = model_.pacing().demand();
      const int before = clock_.steps_per_beat();
      clock_.look(demand.of_flow);
      if (clock_.steps_per_beat() == before && !demand.has_residue) return;
      model_.pacing().rescale(scheduler_.staged(), now_, all_, clock_.steps_per_beat());
      if (clock_.steps_per_beat() != before) adopt_pace();
      is_observed_ = false;
      note_new_state();
    }
  }

  void adopt_pace() {
    if constexpr (has_couplings<Model>) model_.pacing().adopt(clock_.steps_per_beat());
  }

  void run_sweep(const Step* first, const Step* last) {
    const auto chain = [&](auto& sweep) {
      for (const Step* step = first; step != last; ++step) model_.step(sweep, *step, all_);
      if constexpr (!is_fused<std::decay_t<decltype(sweep)>>) {
        if (last[-1].is_examined) sweep.cells(examination_, now_, owned_);
      }
    };
    if constexpr (has_one_pass<Model>) {
      scheduler_.run_steps(chain, static_cast<int>(last - first), costs(), examination_);
    } else {
      scheduler_.run(chain, costs());
    }
  }

  void go_on_from(std::int64_t step) {
    now_ = {0, step};
    is_observed_ = false;
    health_.forget();
    exchange_halos();
    for (const auto& coupling : couplings_) coupling->begin(now_);
    note_new_state();
  }

  void note_new_state() {
    exchange_halos();
    if constexpr (skips_work<Model>) model_.forget(owned_.rows);
    for (const auto& coupling : couplings_) {
      const std::vector<Interval> active = coupling->active_columns();
      if (active.empty()) continue;
      scheduler_.confine(active);
      if constexpr (skips_work<Model>) model_.note_paused(active);
    }
  }

  void exchange_halos() {
    halo_.exchange(state_);
    if constexpr (skips_work<Model>) {
      model_.forget({0, owned_.rows.begin});
      model_.forget({owned_.rows.end, all_.rows.end});
    }
  }

  /// Empty if all rows cost the same, or one thread has them all.
  [[nodiscard]] std::vector<int> costs() const {
    if constexpr (skips_work<Model>) {
      if (scheduler_.bands() > 1) return model_.costs();
    }
    return {};
  }

  void observe_into(const Observed& target, const Window& window) const {
    const Window around{all_.rows, all_.columns & Interval{window.columns.begin - 1, window.columns.end + 1}};
    scheduler_.run(model_.observing(now_, around, target, window));
  }

  const Setup& setup_;
  Partition partition_;
  Window all_;
  Window owned_;
  State<Real> state_;
  Model model_;
  std::vector<std::shared_ptr<Coupling>> couplings_;
  Scheduler scheduler_;
  Halo<Real> halo_;
  Health health_;
  HealthStage<Real> examination_;
  Observed fields_;
  Clock clock_;
  Step now_;  ///< the next step, without its drives
  bool is_observed_ = false;
};

}  // namespace axilb::detail
