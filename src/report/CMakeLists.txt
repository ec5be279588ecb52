find_package(nlohmann_json 3.9 REQUIRED)

add_library(tm16sim_report STATIC
  display_art.cpp
  json.cpp
  junit.cpp
  outputs.cpp
  run_report.cpp
  sentences.cpp
  terminal.cpp
  waveform/bus_waveform.cpp
  waveform/full_waveform.cpp
  waveform/gtkw.cpp
  waveform/vcd_writer.cpp)
tm16sim_own_target(tm16sim_report)
target_link_libraries(tm16sim_report PUBLIC tm16sim_sim PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
