// Fills the templates in assets/. Only a Markup goes in as it is; any other value stays text.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace tm16sim::html {

/// A user's text is cut to this many bytes, so that no name can fill the page.
constexpr std::size_t kLongestText = 500;

struct Markup {
  std::string text;

  Markup& operator+=(const Markup& more) {
    text += more.text;
    return *this;
  }
};

/// For one call of fill(). It copies nothing, since a value may be megabytes long.
struct Field {
  Field(std::string_view field_name, const Markup& markup)
      : name(field_name), value(markup.text), is_markup(true) {}
  Field(std::string_view field_name, std::string_view text) : name(field_name), value(text) {}

  std::string_view name;
  std::string_view value;
  bool is_markup = false;
};

/// The template that follows the line "<!-- name -->", with each {{field}} replaced.
Markup fill(std::string_view name, std::initializer_list<Field> fields = {});

/// A JSON string that is safe inside a <script> element.
std::string json_string(std::string_view text);

}  // namespace tm16sim::html
