/// A stage whose type is hidden, so that a model can run one that was compiled elsewhere.
#pragma once

#include <limits>
#include <memory>

#include "schedule/scheduler.hpp"

namespace axilb::detail {

class AnyStage {
 public:
  /// `chain(sweep, step, window)` must not call `behind`.
  template <class Chain>
  explicit AnyStage(const Chain& chain) : chain_(std::make_shared<const Holder<Chain>>(chain)) {}

  template <class Stage>
  static AnyStage on_cells(const Stage& stage, Interval columns = {0, std::numeric_limits<int>::max()}) {
    return AnyStage([=](auto& sweep, const Step& step, const Window& all) {
      sweep.cells(stage, step, {all.rows, all.columns & columns});
    });
  }

  template <class Stage>
  static AnyStage on_links(const Stage& stage) {
    return AnyStage([=](auto& sweep, const Step& step, const Window& /*all*/) { sweep.links(stage, step); });
  }

  void operator()(Wavefront& sweep, const Step& step, const Window& all) const { chain_->run(sweep, step, all); }
  void operator()(Staged& sweep, const Step& step, const Window& all) const { chain_->run(sweep, step, all); }
  void operator()(ReachCounter& /*sweep*/, const Step& /*step*/, const Window& /*all*/) const {}

 private:
  struct Interface {
    virtual ~Interface() = default;
    virtual void run(Wavefront& sweep, const Step& step, const Window& all) const = 0;
    virtual void run(Staged& sweep, const Step& step, const Window& all) const = 0;
  };

  template <class Chain>
  struct Holder final : Interface {
    explicit Holder(const Chain& its_chain) : chain(its_chain) {}

    void run([[maybe_unused]] Wavefront& sweep, [[maybe_unused]] const Step& step,
             [[maybe_unused]] const Window& all) const override {
      if constexpr (device_is_cpu) chain(sweep, step, all);
    }
    void run(Staged& sweep, const Step& step, const Window& all) const override { chain(sweep, step, all); }

    Chain chain;
  };

  std::shared_ptr<const Interface> chain_;
};

}  // namespace axilb::detail
