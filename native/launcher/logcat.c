/* The logcat command. */
#include <stddef.h>

#include "jvm.h"

int main(int argc, char **argv)
{
	exec_jvm("logcat", (char *[]){ NULL }, argv + (argc > 0));
}
