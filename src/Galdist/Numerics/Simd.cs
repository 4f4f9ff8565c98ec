using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

[module: SkipLocalsInit]

namespace Galdist.Numerics;

/// <summary>Which width the kernels run at, and how they see memory.</summary>
internal static class Simd
{
    /// <summary>
    /// Floats in the widest register. Buffers and random streams are laid out in these groups at every width.
    /// </summary>
    public const int Group = 16;

    /// <summary>Normal draws come in pairs of groups: a span to fill with them is a multiple of this long.</summary>
    public const int Granule = 2 * Group;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// Skips the unoptimized first tier, in which a short process would otherwise spend most of its time.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>Runs a kernel at the machine's width. The JIT folds the choice into one direct call.</summary>
    [MethodImpl(Inline)]
    public static TResult Run<TKernel, T, TResult>(TKernel kernel)
        where TKernel : struct, IKernel<T, TResult>, allows ref struct
        where T : unmanaged =>
        Vector512.IsHardwareAccelerated && Avx512F.IsSupported ? kernel.Run<Lanes512<T>>()
        : Vector256.IsHardwareAccelerated ? kernel.Run<Lanes256<T>>()
        : kernel.Run<Lanes128<T>>();

    /// <summary>
    /// As <see cref="Run"/>, but narrower registers work in pairs. It suits long chains of steps on few values.
    /// </summary>
    [MethodImpl(Inline)]
    public static TResult RunPaired<TKernel, T, TResult>(TKernel kernel)
        where TKernel : struct, IKernel<T, TResult>, allows ref struct
        where T : unmanaged =>
        Vector512.IsHardwareAccelerated && Avx512F.IsSupported ? kernel.Run<Lanes512<T>>()
        : Vector256.IsHardwareAccelerated ? kernel.Run<LanePair<Lanes256<T>, T>>()
        : kernel.Run<LanePair<Lanes128<T>, T>>();

    public static int RoundUp(int count, int multiple = Group) => (count + multiple - 1) / multiple * multiple;

    /// <summary>The whole registers in a span of floats.</summary>
    [MethodImpl(Inline)]
    public static Span<TLanes> As<TLanes>(Span<float> values)
        where TLanes : unmanaged => MemoryMarshal.Cast<float, TLanes>(values);

    /// <summary>The whole registers in a span of doubles.</summary>
    [MethodImpl(Inline)]
    public static ReadOnlySpan<TLanes> As<TLanes>(ReadOnlySpan<double> values)
        where TLanes : unmanaged => MemoryMarshal.Cast<double, TLanes>(values);

    /// <summary>A buffer that starts on a cache line: a register that straddles two costs double to store.</summary>
    public static Memory<T> Aligned<T>(int length)
        where T : unmanaged
    {
        const int Line = 64;
        int size = Unsafe.SizeOf<T>();
        T[] array = GC.AllocateArray<T>(length + Line / size, pinned: true);
        int offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & (Line - 1));
        return array.AsMemory(offset / size, length);
    }
}
