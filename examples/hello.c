#define LOG_TAG "HelloC"
#include <log/log.h>

int main(void)
{
	ALOGI("hello from process %d", getpid());
	SLOGW("this one goes to the system log");
	LOG_EVENT_INT(42, 7);
	return 0;
}
