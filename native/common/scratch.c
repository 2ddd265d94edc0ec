#include "scratch.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/mman.h>

enum { POOL_BITS = 6, POOL_COUNT = 1 << POOL_BITS, CACHE_LINE = 64, STACK_SHIFT = 16 };

/*
 * A block takes up memory only once it has been used. One whose borrower never returns, as after a longjmp,
 * stays taken. That costs only speed: when all are taken, each borrower gets a mapping of its own.
 */
static struct block {
	_Alignas(CACHE_LINE) atomic_bool taken;
	_Alignas(CACHE_LINE) char bytes[SCRATCH_SIZE];
} pool[POOL_COUNT];

/* A hash of the stack's address, so that each thread tends to keep a block, and its cache lines, to itself. */
static unsigned first_choice(void)
{
	uint32_t stack = (uint32_t)((uintptr_t)__builtin_frame_address(0) >> STACK_SHIFT);
	return stack * 0x9e3779b9u >> (32 - POOL_BITS);
}

void *borrow_scratch(void)
{
	for (unsigned first = first_choice(), i = 0; i < POOL_COUNT; i++) {
		struct block *block = &pool[(first + i) % POOL_COUNT];
		if (!block->taken && !atomic_exchange(&block->taken, true))
			return block->bytes;
	}
	int callers_errno = errno;
	void *mapped = mmap(NULL, SCRATCH_SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	errno = callers_errno;
	return mapped == MAP_FAILED ? NULL : mapped;
}

void return_scratch(void *scratch)
{
	uintptr_t offset = (uintptr_t)scratch - (uintptr_t)pool;
	if (offset < sizeof pool) {
		atomic_store_explicit(&pool[offset / sizeof *pool].taken, false, memory_order_release);
	} else if (scratch) {
		int callers_errno = errno;
		munmap(scratch, SCRATCH_SIZE);
		errno = callers_errno;
	}
}
