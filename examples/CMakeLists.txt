cmake_minimum_required(VERSION 3.18)
project(hello C)

find_package(alogfs REQUIRED)
add_library(log ALIAS alogfs::log)

add_executable(app hello.c)
target_link_libraries(app log)
