#include "core/notation/reading.h"
