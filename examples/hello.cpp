#include <android/log.h>

#include <string>
#include <thread>

int main()
{
	std::string who = "a C++ thread";
	std::thread([&] { __android_log_print(ANDROID_LOG_DEBUG, "HelloCpp", "hello from %s", who.c_str()); }).join();
}
