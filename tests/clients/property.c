/* property NAME: prints a property as bionic finds it, waits as bionic does for a change, and prints it again. */
#include "client.h"

#include <linux/futex.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>

struct node {
	uint32_t length, value, left, right, children;
	char word[];
};

static const char *find(const char *data, const char *name)
{
	const struct node *node = (const struct node *)data;
	for (const char *word = name; word; word = strchr(word, '.') ? strchr(word, '.') + 1 : NULL) {
		int length = strcspn(word, "."), order;
		for (uint32_t at = node->children;; at = order < 0 ? node->left : node->right) {
			if (!at)
				return "unset";
			node = (const struct node *)(data + at);
			order = length - (int)node->length ?: strncmp(word, node->word, length);
			if (order == 0)
				break;
		}
	}
	if (!node->value)
		return "unset";
	const uint32_t *record = (const uint32_t *)(data + node->value);
	bool is_long = strncmp(name, "ro.", 3) == 0 && record[0] & 1 << 16;
	return (const char *)record + (is_long ? record[15] : sizeof *record);
}

int main(int argc, char **argv)
{
	struct stat status;
	int fd = open("/dev/__properties__", O_RDONLY);
	CHECK(argc == 2 && fstat(fd, &status) == 0);
	if (status.st_uid != 0 || status.st_gid != 0 || (status.st_mode & 022))
		return puts("not trusted") < 0;
	const char *area = mmap(NULL, status.st_size, PROT_READ, MAP_SHARED, fd, 0);
	const volatile uint32_t *serial = (const uint32_t *)area + 1;
	uint32_t seen = *serial;
	puts(find(area + 128, argv[1]));
	fflush(stdout);
	while (*serial == seen)
		syscall(SYS_futex, serial, FUTEX_WAIT, seen, NULL, NULL, 0);
	return puts(find(area + 128, argv[1])) < 0;
}
