file(GLOB_RECURSE scenarios CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.scn)
foreach(scenario IN LISTS scenarios)
  add_test(NAME scenario.${scenario} COMMAND tm16sim run ${CMAKE_CURRENT_SOURCE_DIR}/${scenario})
endforeach()
