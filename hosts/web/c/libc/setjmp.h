/* wasi-libc has no setjmp. The assembler jumps only when memory runs out, and then a trap does as
 * well: the page catches it, and drops the instance. */
#ifndef TBIL_WEB_SETJMP_H
#define TBIL_WEB_SETJMP_H

typedef char jmp_buf[1];

#define setjmp(buffer)         ((void)(buffer), 0)
#define longjmp(buffer, value) ((void)(buffer), __builtin_trap())

#endif
