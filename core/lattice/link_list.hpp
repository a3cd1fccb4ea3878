/// Boundary links, with those that repeat along a row merged into runs.
#pragma once

#include <map>

#include "lattice/lanes.hpp"
#include "lattice/row_list.hpp"

namespace axilb::detail {

/// A link that may join a run has a `run_key()`. The pipelined schedule hands a stage a part of a run as
/// `along(step, first link, offsets from it)`, and all other links one by one. The staged schedule takes all one by
/// one.
template <class Link>
class LinkList : public RowList<Link> {
 public:
  LinkList(const std::string& label, const std::vector<Link>& links, int rows)
      : LinkList(label, links, rows, split(links)) {}

  template <class Stage, class Step>
  void apply(const Stage& stage, const Step& step, int row, Interval columns) const {
    singles_.for_each(row, columns, [&](const Link& link) { stage(step, link); });
    runs_.for_each(row, {0, columns.end}, [&](const Run& run) {
      const Interval offsets =
          Interval{0, run.count} & Interval{columns.begin - run.home.column, columns.end - run.home.column};
      if (!offsets.empty()) stage.along(step, run.first, offsets);
    });
  }

  /// It is public, since nvcc must name it in the type of a kernel.
  struct Run {
    Cell home;
    int count;
    Link first;
  };

 private:
  struct Parts {
    std::vector<Link> singles;
    std::vector<Run> runs;
  };

  LinkList(const std::string& label, const std::vector<Link>& links, int rows, const Parts& parts)
      : RowList<Link>(label, links, rows),
        singles_(label + "::singles", parts.singles, rows),
        runs_(label + "::runs", parts.runs, rows) {}

  static Parts split(const std::vector<Link>& links) {
    constexpr int shortest = 4;
    if (!device_is_cpu) return {};
    std::vector<Run> runs;
    std::vector<std::size_t> run_of_link;
    std::map<decltype(Link().run_key()), std::size_t> newest;
    for (const Link& link : links) {
      std::size_t& index = newest.try_emplace(link.run_key(), runs.size()).first->second;
      const bool goes_on = link.run_key() && index < runs.size() && runs[index].home.row == link.home.row &&
                           runs[index].home.column + runs[index].count == link.home.column;
      if (!goes_on) {
        index = runs.size();
        runs.push_back({link.home, 0, link});
      }
      ++runs[run_of_link.emplace_back(index)].count;
    }
    Parts parts;
    std::copy_if(runs.begin(), runs.end(), std::back_inserter(parts.runs),
                 [](const Run& run) { return run.count >= shortest; });
    for (std::size_t k = 0; k < links.size(); ++k) {
      if (runs[run_of_link[k]].count < shortest) parts.singles.push_back(links[k]);
    }
    return parts;
  }

  RowList<Link> singles_;
  RowList<Run> runs_;
};

template <class Number>
void copy_run(const Number* from, Number* to, Interval offsets) {
  std::copy(from + offsets.begin, from + offsets.end, to + offsets.begin);
}

}  // namespace axilb::detail
