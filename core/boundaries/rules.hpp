/// What a kind of boundary can say about itself. Each kind has a file that specialises `Rules`, and says there
/// whatever differs from `DefaultRules`.
#pragma once

#include <functional>
#include <optional>

#include "geometry/cell_map.hpp"
#include "lattice/stage.hpp"
#include "support/parameters.hpp"
#include "support/require.hpp"

namespace axilb::detail {

/// The facts about a boundary that other code asks for.
namespace nature {
constexpr unsigned wall = 1U << 0;         ///< nothing crosses it, and in a corner it comes before an opening
constexpr unsigned wetted = 1U << 1;       ///< it has a contact angle, and bounds a gap as a solid does
constexpr unsigned vents = 1U << 2;        ///< the fluid beyond it is at rest, and bears the weight of that inside
constexpr unsigned feeds = 1U << 3;        ///< what crosses it counts as the inflow
constexpr unsigned drains = 1U << 4;       ///< drops leave through it
constexpr unsigned one_phase = 1U << 5;    ///< it needs a single phase
constexpr unsigned two_phases = 1U << 6;   ///< it needs two, and the conservative scheme
constexpr unsigned reads_aside = 1U << 7;  ///< its links read the nodes beside their own
constexpr unsigned two_fluids = 1U << 8;   ///< it needs the two-fluid model
}  // namespace nature

/// What a link needs if mass crosses it. Each boundary fills in the values that its formula reads.
struct OpenLink {
  double density = 0.0;  ///< beyond the side
  Vector velocity{};     ///< beyond the side
  bool extrapolated = false;

  int row = 0;
  Place place = Place::z_min;
  double area = 0.0;  ///< 2πr in the middle of the link, or 1 in planar geometry
};

/// For the link whose middle has this radius and whose far end lies at `ghost`: its values, or nothing if it is closed.
using Opening = std::function<std::optional<OpenLink>(double radius, Vector ghost)>;

/// What the force between the particles finds in a cell beyond a side.
struct Outside {
  enum class Kind : std::uint8_t {
    copy,     ///< of the nearest cell in the domain
    ambient,  ///< a fluid of the density `value`
    wetting,  ///< a wall with the contact angle `value`
  };

  Kind kind = Kind::copy;
  double value = 0.0;
};

/// Towards z_max, the liquid's viscosity rises over so many cells to at least this much.
struct Sponge {
  int length = 0;
  double viscosity = 0.0;
};

/// A number that a side remembers, and updates now and then from the fields in some columns.
struct Feedback {
  std::string name;  ///< in checkpoints
  int interval;      ///< in steps
  Interval columns;
  std::function<void(const Observed& all_rows, double* memory)> update;  ///< both lie on the device
};

template <class Kind>
struct DefaultRules {
  static constexpr unsigned nature = 0;
  static constexpr const char* case_word = "";  ///< in case files, if they offer it
  static constexpr std::optional<Place> only_at{};
  static constexpr Sponge sponge{};

  static Parameters parameters(Kind& /*side*/) { return {}; }

  /// Throws InputError for whatever the nature and the parameters' ranges do not catch.
  static void check(const Kind& /*side*/, const Setup& /*setup*/, Place /*place*/) {}

  /// With none, all populations bounce back.
  static Opening opening(const Kind& /*side*/, const Setup& /*setup*/, const Phases& /*phases*/) { return {}; }

  static Outside outside(const Kind& /*side*/, const Phases& /*phases*/, double /*radius*/) { return {}; }

  /// What the side imposes in this step, with the step as the unit of time.
  static double drive(const Kind& /*side*/, const Step& /*step*/) { return 0.0; }

  static std::optional<Feedback> feedback(const Setup& /*setup*/) { return std::nullopt; }

  /// Whether liquid that touches the side at this radius hangs on it.
  static bool holds_liquid(const Kind& /*side*/, double /*radius*/) { return false; }

  /// On the device, for the Shan-Chen model: the population that enters through an open link. `link` is a Crossing.
  template <class Link>
  static KOKKOS_FUNCTION auto incoming(const Link& link) {
    return link.sent;
  }

  /// The same for the two-fluid model: the fluxes through an open link. `link` is a two_fluid::Crossing.
  template <class Link>
  static KOKKOS_FORCEINLINE_FUNCTION auto exchange(const Link& link) {
    return link.pumping(0);
  }
};

/// It also has a `name` for files, and a `type` for messages.
template <class Kind>
struct Rules;

}  // namespace axilb::detail
