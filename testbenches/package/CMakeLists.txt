if(TM16SIM_INSTALL)
  foreach(way find_package fetch_content deb)
    add_test(NAME package.${way}
             COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/use_from_outside.sh ${way} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
    # Installing and packing both write the build folder's manifest.
    set_tests_properties(package.${way} PROPERTIES LABELS package TIMEOUT 1500)
  endforeach()
  set_tests_properties(package.find_package package.deb PROPERTIES RESOURCE_LOCK install)
endif()
