/* What a build can choose, with -D. The defaults suit a port: no allocation, and stacks in
 * proportion to the machine. */
#ifndef TBIL_VM_CONFIG_H
#define TBIL_VM_CONFIG_H

#include <limits.h>

/* The instruction sets besides the 1975 core. */
#ifndef TBIL_WITH_CONTROL
#define TBIL_WITH_CONTROL 1
#endif
#ifndef TBIL_WITH_BUS
#define TBIL_WITH_BUS 0
#endif
#ifndef TBIL_WITH_FILES
#define TBIL_WITH_FILES 0
#endif

/* The parts that need a C library: typed values, the fast engine, the probe and the verifier. */
#ifndef TBIL_WITH_TYPED
#define TBIL_WITH_TYPED 0
#endif
#ifndef TBIL_WITH_FAST
#define TBIL_WITH_FAST 0
#endif
#ifndef TBIL_WITH_PROBE
#define TBIL_WITH_PROBE (TBIL_WITH_BUS && TBIL_WITH_TYPED)
#endif
#ifndef TBIL_WITH_VERIFIER
#define TBIL_WITH_VERIFIER (TBIL_WITH_FAST || TBIL_WITH_TYPED)
#endif

#if UINT_MAX > 0xFFFFU
#define TBIL_BY_SIZE(small, large) (large)
#else
#define TBIL_BY_SIZE(small, large) (small)
#endif

#ifndef TBIL_LINE_LENGTH /* at most 255 */
#define TBIL_LINE_LENGTH TBIL_BY_SIZE(80, 255)
#endif
#ifndef TBIL_VARIABLES /* the letters, and the IL's own */
#define TBIL_VARIABLES TBIL_BY_SIZE(34, 256)
#endif
#ifndef TBIL_STACK_DEPTH
#define TBIL_STACK_DEPTH TBIL_BY_SIZE(24, 512)
#endif
#ifndef TBIL_CALL_DEPTH /* of IL subroutines */
#define TBIL_CALL_DEPTH TBIL_BY_SIZE(48, 2048)
#endif
#ifndef TBIL_SUBROUTINE_DEPTH /* of BASIC subroutines */
#define TBIL_SUBROUTINE_DEPTH TBIL_BY_SIZE(16, 4096)
#endif
#ifndef TBIL_LOOP_DEPTH
#define TBIL_LOOP_DEPTH TBIL_BY_SIZE(10, 4096)
#endif

#endif
