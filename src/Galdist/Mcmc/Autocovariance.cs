using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics.IntegralTransforms;

namespace Galdist.Mcmc;

/// <summary>Autocovariances: at every lag by FFT, or at the first few directly.</summary>
internal static class Autocovariance
{
    public static bool Varies(double[] series) => series.Length > 0 && series.AsSpan().ContainsAnyExcept(series[0]);

    /// <summary>Copies the series of a user, and refuses those that no diagnostic is defined for.</summary>
    public static double[][] Checked(IEnumerable<IReadOnlyList<double>> series, int leastLength, string argument)
    {
        ArgumentNullException.ThrowIfNull(series, argument);
        double[][] all = [.. series.Select(values => values.ToArray())];
        string? problem =
            all.Length == 0 ? "None was given."
            : all.Any(values => values.Length != all[0].Length || values.Length < leastLength)
                ? Invariant($"Each needs the same length, at least {leastLength}, ")
                    + Invariant($"but the lengths are {string.Join(", ", all.Select(values => values.Length))}.")
            : Array.FindIndex(all, values => !values.All(double.IsFinite)) is >= 0 and int odd
                ? Invariant($"Number {odd} holds a value that is not finite.")
            : !all.Any(Varies) ? "Each is constant, so no diagnostic is defined."
            : null;
        return problem is null
            ? all
            : throw new UnsuitableDataException($"The {argument} cannot be diagnosed. {problem}", argument);
    }

    /// <summary>
    /// The biased autocovariance at each lag, averaged over series of equal length; optionally each in units of its own
    /// variance.
    /// </summary>
    public static double[] Mean(double[][] series, bool normalized)
    {
        int length = series[0].Length,
            size = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * length));
        Complex[] transform = new Complex[size],
            power = new Complex[size];
        double[] first = new double[length],
            second = new double[length];

        // Two series share a transform as its real and imaginary parts, and all share the inverse: their power adds.
        for (int pair = 0; pair < series.Length; pair += 2)
        {
            Centre(series[pair], first, normalized);
            Centre(pair + 1 < series.Length ? series[pair + 1] : null, second, normalized);
            Array.Clear(transform);
            for (int i = 0; i < length; i++)
            {
                transform[i] = new Complex(first[i], second[i]);
            }

            Fourier.Forward(transform, FourierOptions.NoScaling);
            for (int i = 0; i < size; i++)
            {
                power[i] += transform[i].Real * transform[i].Real + transform[i].Imaginary * transform[i].Imaginary;
            }
        }

        Fourier.Inverse(power, FourierOptions.NoScaling);
        return Array.ConvertAll(power[..length], sum => sum.Real / size / length / series.Length);
    }

    /// <summary>
    /// The first values of the normalized <see cref="Mean"/>. For a few dozen lags this is some ten times faster than
    /// the FFT.
    /// </summary>
    public static double[] FirstCorrelations(double[][] series, int lags)
    {
        double[] centred = new double[series[0].Length],
            sums = new double[Math.Min(lags, centred.Length)];
        foreach (double[] values in series)
        {
            Centre(values, centred, normalized: true);
            for (int lag = 0; lag < sums.Length; lag++)
            {
                sums[lag] +=
                    TensorPrimitives.Dot<double>(centred.AsSpan(lag..), centred.AsSpan(..^lag))
                    / centred.Length
                    / series.Length;
            }
        }

        return sums;
    }

    private static void Centre(double[]? series, double[] centred, bool normalized)
    {
        if (series is null)
        {
            Array.Clear(centred);
            return;
        }

        TensorPrimitives.Subtract(series, TensorPrimitives.Average<double>(series), centred);
        if (normalized)
        {
            // First to the order of 1, or the squares of a runaway parameter would overflow.
            TensorPrimitives.Divide(centred, Math.Abs(TensorPrimitives.MaxMagnitude<double>(centred)), centred);
            TensorPrimitives.Multiply(
                centred,
                Math.Sqrt(centred.Length) / TensorPrimitives.Norm<double>(centred),
                centred
            );
        }
    }
}
