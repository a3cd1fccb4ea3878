#include "axilb/accelerator.hpp"

#include <KokkosBlas1_axpby.hpp>
#include <numeric>

#include "lattice/stage.hpp"
#include "models/fluids.hpp"
#include "parallel/launch.hpp"
#include "parallel/memory.hpp"
#include "solver/stepper.hpp"
#include "support/linear_algebra.hpp"
#include "support/require.hpp"

namespace axilb {
namespace detail {
namespace {

/// The steps between two mixes. They damp what is fast, which leaves few modes for the mixing to find.
constexpr int stride = 32;
constexpr int depth = Accelerator::cycle / stride;

using Matrix = Kokkos::View<double**, Kokkos::LayoutLeft>;

/// The products of the newest column with all columns so far, for each row of the grid. They are added up in the
/// order of the rows, which a library's dot product does not promise; the same bits on any threads depend on it.
struct RowProducts {
  Matrix columns;
  int newest;
  std::size_t length;
  View<double**> products;

  KOKKOS_FUNCTION void operator()(int item) const {
    const int row = item / (newest + 1);
    const int other = item % (newest + 1);
    const double* a = &columns(row * length, newest);
    const double* b = &columns(row * length, other);
    double sums[directions] = {};
    for (std::size_t node = 0; node < length; node += directions) {
      for (int i = 0; i < directions; ++i) sums[i] += a[node + i] * b[node + i];
    }
    products(row, other) = 0;
    for (const double sum : sums) products(row, other) += sum;
  }
};

}  // namespace
}  // namespace detail

using namespace detail;

/// For each stride k of this cycle, the state g_k that it ended with and the change d_k that it made.
/// The states are kept as differences from the cycle's first, so that large weights do not magnify their rounding.
class Accelerator::History {
 public:
  explicit History(const Stepper& stepper)
      : stepper_(stepper),
        length_(std::size_t{directions} * stepper.setup().grid.nz),
        start_("axilb::accelerator::start", length_ * stepper_.rows().count()),
        origin_("axilb::accelerator::origin", start_.size()),
        states_("axilb::accelerator::states", start_.size(), depth),
        changes_("axilb::accelerator::changes", start_.size(), depth) {}

  [[nodiscard]] bool started() const { return started_; }

  void restart() {
    products_.clear();
    boundaries_.clear();
    stepper_.copy(0, stepper_.rows(), start_.data(), Copy::to_canonical);
    Kokkos::deep_copy(origin_, start_);
    started_ = true;
    helping_ = true;
  }

  /// Whether the populations come from a mix, and there is a state to go back to.
  [[nodiscard]] bool on_trial() const { return helping_ && !products_.empty(); }

  /// Notes the stride that has just ended, and sets the populations for the next one.
  /// Returns the boundaries' state that goes with them, unless they stay as they are.
  std::optional<BoundaryState> mix() {
    if (!helping_) return std::nullopt;
    record();
    constexpr double much_worse = 100;
    if (products_.back().back() > much_worse * products_[best()][best()]) return give_up();
    const auto weights = best_weights();
    return weights ? combine(*weights) : give_up();
  }

  /// Goes back to the best state so far. Plain steps then end the cycle.
  BoundaryState give_up() {
    helping_ = false;
    std::vector<double> weights(products_.size(), 0.0);
    weights[best()] = 1;
    return combine(weights);
  }

 private:
  [[nodiscard]] static auto column(const Matrix& matrix, int index) {
    return Kokkos::subview(matrix, Kokkos::ALL, index);
  }

  /// The stride that changed the state least.
  [[nodiscard]] int best() const {
    int least = 0;
    for (int k = 1; k < static_cast<int>(products_.size()); ++k)
      least = products_[k][k] < products_[least][least] ? k : least;
    return least;
  }

  void record() {
    const int newest = static_cast<int>(products_.size());
    boundaries_.push_back(stepper_.boundary_state());
    KokkosBlas::axpby(-1.0, start_, 0.0, column(changes_, newest));
    stepper_.copy(0, stepper_.rows(), start_.data(), Copy::to_canonical);
    KokkosBlas::axpy(1.0, start_, column(changes_, newest));
    KokkosBlas::axpy(-1.0, origin_, start_);
    Kokkos::deep_copy(column(states_, newest), start_);

    const View<double**> by_row("axilb::accelerator::products", stepper_.rows().count(), newest + 1);
    launch("axilb::accelerator::products", Kokkos::RangePolicy<Device>(0, by_row.size()),
           RowProducts{changes_, newest, length_, by_row});
    std::vector<double>& sums = products_.emplace_back(newest + 1, 0.0);
    const std::vector<double> all = stepper_.ranks().gather(to_host(by_row, 0, by_row.size()));
    for (std::size_t i = 0; i < all.size(); ++i) sums[i % sums.size()] += all[i];
  }

  /// The weights that add up to 1 and make |Σ w_k d_k| least.
  [[nodiscard]] std::optional<std::vector<double>> best_weights() const {
    constexpr double damping = 1e-12;  // keeps the system regular when the changes are nearly dependent
    const std::size_t count = products_.size();
    if (products_[best()][best()] == 0) return std::nullopt;
    std::vector<double> scale(count);
    for (std::size_t k = 0; k < count; ++k) scale[k] = 1 / std::sqrt(products_[k][k]);
    std::vector<double> matrix;
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t k = 0; k < count; ++k) {
        matrix.push_back(products_[std::max(i, k)][std::min(i, k)] * scale[i] * scale[k] + (i == k ? damping : 0));
      }
    }
    auto weights = solve_linear(matrix, scale);
    if (!weights) return std::nullopt;
    const double sum = std::inner_product(scale.begin(), scale.end(), weights->begin(), 0.0);
    for (std::size_t k = 0; k < count; ++k) (*weights)[k] *= scale[k] / sum;
    return weights;
  }

  /// Sets the populations to Σ w_k g_k, and mixes the boundaries' states alike, so that the mass still balances.
  BoundaryState combine(const std::vector<double>& weights) {
    clear(start_);
    const BoundaryState& base = boundaries_.back();
    BoundaryState mixed = base;
    for (int k = 0; k < static_cast<int>(weights.size()); ++k) {
      KokkosBlas::axpy(weights[k], column(states_, k), start_);
      for (auto& [name, value] : mixed.memories)
        value += weights[k] * (boundaries_[k].memories[name] - base.memories.at(name));
      for (std::size_t i = 0; i < mixed.link_masses.size(); ++i) {
        mixed.link_masses[i] += weights[k] * (boundaries_[k].link_masses[i] - base.link_masses[i]);
      }
    }
    KokkosBlas::axpy(1.0, origin_, start_);
    stepper_.copy(0, stepper_.rows(), start_.data(), Copy::from_canonical);
    return mixed;
  }

  const Stepper& stepper_;
  std::size_t length_;    ///< of a row
  View<double*> start_;   ///< the state that this stride started from
  View<double*> origin_;  ///< the state that the cycle started from
  Matrix states_;
  Matrix changes_;
  std::vector<std::vector<double>> products_;  ///< d_i·d_k, for k ≤ i
  std::vector<BoundaryState> boundaries_;
  bool started_ = false;
  bool helping_ = true;
};

Accelerator::Accelerator(Solver& solver) : solver_(solver) {
  require(!is_two_fluid(solver.setup().fluid), "acceleration is for the Shan-Chen fluids; run two-fluid without it");
  const double values = 1.0 * directions * solver.setup().grid.nz * solver.setup().grid.nr;
  require_memory(stepper_of(solver).ranks(), values * sizeof(double) * (2 * depth + 2),
                 "the history of Anderson acceleration", "use a smaller grid, or run without acceleration");
  history_ = std::make_unique<History>(stepper_of(solver));
}

Accelerator::~Accelerator() = default;

void Accelerator::advance(std::int64_t steps) {
  for (const std::int64_t end = solver_.step() + steps; solver_.step() < end;) {
    const std::int64_t step = solver_.step();
    if (step % stride == 0 && (step % cycle == 0 || !history_->started())) history_->restart();
    try {
      solver_.advance(std::min(end - step, stride - step % stride));
      if (solver_.step() % stride == 0 && history_->started()) {
        if (const auto boundaries = history_->mix()) stepper_of(solver_).resume(solver_.step(), *boundaries);
      }
      if (history_->on_trial()) solver_.fields();  // A bad mix must show here, and not in the caller's sample.
    } catch (const DivergenceError&) {
      if (!history_->on_trial()) throw;
      stepper_of(solver_).resume(step - step % stride, history_->give_up());
    }
  }
}

}  // namespace axilb
