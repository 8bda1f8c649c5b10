/* Brackets work that the runtime does of its own accord, which takes its locks. A fork waits until it has ended. */
#pragma once

void begin_chore(void);
void end_chore(void);
