#include "io/json.hpp"

#include <nlohmann/json.hpp>
#include <set>

#include "axilb/errors.hpp"

namespace axilb::detail {
namespace {

using Json = nlohmann::ordered_json;

std::string dump(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n'; }

Json object_of(const Summary& summary) {
  Json object = Json::object();
  std::set<std::string_view> keys;  // The object's own search for a key visits all of them.
  for (const auto& entry : summary) {
    if (!keys.insert(entry.first).second) continue;
    std::visit([&](const auto& value) { object.get_ref<Json::object_t&>().emplace_back(entry.first, value); },
               entry.second);
  }
  return object;
}

template <class Shape>
Shape parse(const std::string& text) {
  try {
    return nlohmann::json::parse(text).get<Shape>();
  } catch (const Json::exception& error) {
    throw FileError(std::string("the file holds JSON that axilb did not write: ") + error.what());
  }
}

}  // namespace

std::string to_json(const Summary& summary) { return dump(object_of(summary)); }
std::string to_json(const Dictionary& dictionary) { return dump(object_of({dictionary.begin(), dictionary.end()})); }
std::string to_json(const Words& words) { return dump(Json(words)); }

Dictionary dictionary_from_json(const std::string& text) { return parse<Dictionary>(text); }
Words words_from_json(const std::string& text) { return parse<Words>(text); }

std::string series_json(const std::vector<std::pair<std::string, double>>& files, const Summary& about) {
  Json index = Json::object();
  index["file-series-version"] = "1.0";
  index["files"] = Json::array();
  for (const auto& [name, time] : files) index["files"].push_back(object_of({{"name", name}, {"time", time}}));
  index["axilb"] = object_of(about);
  return dump(index);
}

}  // namespace axilb::detail
