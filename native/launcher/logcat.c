/* The logcat command. */
#include "../java/jvm.h"
#include "../java/warm_up.h"

int main(int argc, char **argv)
{
	warm_up_if_needed("logcat");
	exec_jvm("logcat", argv + (argc > 0));
}
