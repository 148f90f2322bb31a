using System.Numerics.Tensors;

namespace AgdMarket.Core.Objectives;

/// <summary>The sizes of vectors.</summary>
internal static class Lengths
{
    /// <summary>The gap between 1 and the next double.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    /// <summary>The Euclidean length, also of a vector whose squares would overflow or underflow.</summary>
    public static double Of(ReadOnlySpan<double> vector)
    {
        const double SmallestSafeLength = 1e-140;
        const double LargestSafeLength = 1e140;
        var length = TensorPrimitives.Norm(vector);
        if (length is > SmallestSafeLength and < LargestSafeLength)
        {
            return length;
        }

        var largest = Largest(vector);
        if (largest is 0 or double.NaN)
        {
            return length;
        }

        double[] scaled = [.. vector.ToArray().Select(entry => entry / largest)];
        return largest * TensorPrimitives.Norm<double>(scaled);
    }

    public static double Largest(ReadOnlySpan<double> vector) => Math.Abs(TensorPrimitives.MaxMagnitude(vector));
}
