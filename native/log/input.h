/* Standard input as UTF-8, also where it is UTF-16 or UTF-32. Any other bytes pass as they are. */
#ifndef ALOGFS_INPUT_H
#define ALOGFS_INPUT_H

/* Returns EOF at the end. It never waits for more than it needs, so lines are logged as they come. */
int next_input_byte(void);

/* The errno that ended the input, or 0. */
int input_error(void);

#endif
