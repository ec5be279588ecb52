find_package(Threads REQUIRED)

add_library(tm16sim_capture STATIC
  bus_stream.cpp formats.cpp list_signals.cpp open_bus.cpp
  binary/dsview.cpp binary/saleae.cpp binary/session.cpp binary/sigrok.cpp
  core/recording.cpp core/values.cpp
  table/cells.cpp table/channel_files.cpp table/layout.cpp table/preamble.cpp table/rounding.cpp
  table/rows.cpp table/survey.cpp table/table.cpp table/time_axis.cpp
  timing/resolution.cpp timing/time_grid.cpp
  vcd/body.cpp vcd/header.cpp vcd/vcd.cpp
  volts/slicer.cpp volts/swing_meter.cpp volts/thresholds.cpp
  wires/activity.cpp wires/behaviour.cpp wires/candidates.cpp wires/find_bus.cpp wires/framing.cpp
  wires/lookup.cpp wires/readings.cpp wires/usual_names.cpp)
tm16sim_own_target(tm16sim_capture)
target_link_libraries(tm16sim_capture PUBLIC tm16sim_input PRIVATE Threads::Threads)
