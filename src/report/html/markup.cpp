#include "src/report/html/markup.hpp"

#include <algorithm>
#include <stdexcept>

#include "src/base/text.hpp"
#include "src/report/assets/assets.hpp"
#include "src/report/html/page.hpp"

namespace tm16sim::html {
namespace {

std::string_view find_template(std::string_view name) {
  const std::string heading = "<!-- " + std::string(name) + " -->\n";
  const std::size_t start = assets::kTemplates.find(heading);
  if (start == std::string_view::npos) throw std::logic_error("the report has no template " + heading);
  const std::string_view rest = assets::kTemplates.substr(start + heading.size());
  return trim(rest.substr(0, rest.find("\n<!-- ")));
}

}  // namespace

Markup fill(std::string_view name, std::initializer_list<Field> fields) {
  std::string_view rest = find_template(name);
  std::size_t size = 2 * rest.size();
  for (const Field& field : fields) size += field.value.size();
  Markup filled;
  filled.text.reserve(size);
  for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const std::size_t close = rest.find("}}", open);
    const std::string_view wanted = rest.substr(open + 2, close - open - 2);
    const auto* const field = std::find_if(fields.begin(), fields.end(),
                                           [wanted](const Field& each) { return each.name == wanted; });
    filled.text += rest.substr(0, open);
    if (field != fields.end() && field->is_markup) {
      filled.text += field->value;
    } else if (field != fields.end()) {
      filled.text += escape_markup(shortened(field->value, kLongestText));
    } else if (wanted == "run") {
      filled.text += kRunMark;
    } else {
      throw std::logic_error("the report has no value for " + std::string(wanted));
    }
    rest.remove_prefix(close + 2);
  }
  filled.text += rest;
  return filled;
}

std::string json_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : printable(shortened(text, kLongestText))) {
    if (letter == '"' || letter == '\\') quoted += '\\';
    quoted += letter == '<' ? "\\u003c" : std::string_view(&letter, 1);
  }
  return quoted + '"';
}

}  // namespace tm16sim::html
