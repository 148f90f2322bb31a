using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace AgdMarket.Core.Objectives;

internal static class Cache
{
    /// <summary>The processor's own look-ahead stops at each page's end. This is only a hint, so any address is harmless.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void FetchAhead<T>(ref T place)
    {
        const int BytesAhead = 4096;
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((byte*)Unsafe.AsPointer(ref place) + BytesAhead);
        }
    }
}
