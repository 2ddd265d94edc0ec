/* The logcat command. */
#include "../java/jvm.h"

int main(int argc, char **argv)
{
	exec_jvm("logcat", argv + (argc > 0));
}
