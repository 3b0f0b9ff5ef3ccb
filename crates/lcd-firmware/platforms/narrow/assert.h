#pragma once
#include <stdlib.h>

#define assert(condition) ((condition) ? (void)0 : abort())
#ifndef __cplusplus
#define static_assert _Static_assert
#endif
