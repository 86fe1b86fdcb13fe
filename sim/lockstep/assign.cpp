// The assignments of the tick that tools/quicken writes. That includes this file.

#include <cstring>

#include "verilated.h"

namespace
{
namespace quick
{

// Assigns, and tells whether that was a change.
template <class T, class V> VL_ATTR_ALWINLINE bool change(T &target, V value)
{
    if (VL_LIKELY(target == T(value)))
        return false;
    target = T(value);
    return true;
}

template <size_t N> bool change(VlWide<N> &target, const VlWide<N> value)
{
    const bool changes = std::memcmp(&target, &value, sizeof value) != 0;
    target = value;
    return changes;
}

// The rest do without branches. This is all ones or all zeros.
VL_ATTR_ALWINLINE QData mask_of(bool holds)
{
    QData mask = -QData(holds);
    if (!__builtin_constant_p(holds))
        asm("" : "+r"(mask)); // or the compiler would make a branch of it again
    return mask;
}

// Assigns, and returns a mask that tells whether that was a change.
template <class T, class V> VL_ATTR_ALWINLINE QData replace(T &target, V value)
{
    const T old = target;
    target = T(value);
    return mask_of(old != T(value));
}

template <class T, class V> VL_ATTR_ALWINLINE T pick(bool take_new, T old, V value)
{
    return T(old ^ ((old ^ value) & mask_of(take_new)));
}

} // namespace quick
} // namespace
