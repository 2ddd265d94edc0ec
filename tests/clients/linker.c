/* Stands for Android's linker, on ARM: it loads no library, and starts the program that came with it. */
#include "bare.h"

enum { AT_ENTRY = 9 };

static int run(char **arguments)
{
	char **stack = arguments - 2, **word = arguments;
	/* The arguments and the environment each end in NULL, and the auxiliary vector follows. */
	while (*word++) {}
	while (*word++) {}
	while ((long)*word != AT_ENTRY)
		word += 2;
#if defined(__arm__)
	__asm__ volatile("mov sp, %0\n bx %1" : : "r"(stack), "r"(word[1]));
#elif defined(__aarch64__)
	__asm__ volatile("mov sp, %0\n br %1" : : "r"(stack), "r"(word[1]));
#endif
	return !stack;
}
