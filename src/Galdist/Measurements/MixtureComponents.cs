using Galdist.Numerics;
using MathNet.Numerics;

namespace Galdist;

/// <summary>
/// The measurements with an error, as a mixture of normals in modulus. They are sorted, so that no result depends on
/// their order. A view on the caller's buffer: the estimator makes one for each galaxy without allocating.
/// </summary>
internal readonly struct MixtureComponents
{
    /// <summary>The change in log₂ D for one magnitude.</summary>
    public const double BitsPerMagnitude = DistanceModulus.LnPerMagnitude / Constants.Ln2;

    private readonly (double Modulus, double Error)[] buffer;

    public MixtureComponents(IReadOnlyList<Measurement> measurements, (double Modulus, double Error)[] buffer)
    {
        this.buffer = buffer;
        for (int i = 0; i < measurements.Count; i++)
        {
            if (measurements[i] is { Error: double error, Modulus: double modulus })
            {
                buffer[Count++] = (modulus, error);
            }
        }

        buffer.AsSpan(0, Count).Sort();
    }

    public int Count { get; }

    public ReadOnlySpan<(double Modulus, double Error)> Items => buffer.AsSpan(0, Count);

    /// <summary>
    /// A modulus amid the measurements. Values are taken relative to it before they are narrowed to floats.
    /// </summary>
    public double Centre => buffer[Count / 2].Modulus;

    /// <summary>Each component's mean and standard deviation in log₂ of distance, relative to the centre.</summary>
    public void WriteCentred(Span<float> locations, Span<float> scales)
    {
        for (int i = 0; i < Count; i++)
        {
            locations[i] = (float)((buffer[i].Modulus - Centre) * BitsPerMagnitude);
            scales[i] = (float)(buffer[i].Error * BitsPerMagnitude);
        }
    }

    /// <summary>A key for random streams that differs wherever the seed or a measurement does.</summary>
    public ulong StreamKey(long seed)
    {
        ulong key = (ulong)seed;
        foreach ((double modulus, double error) in Items)
        {
            key = Seeds.Derive(
                Seeds.Derive(key, BitConverter.DoubleToUInt64Bits(modulus)),
                BitConverter.DoubleToUInt64Bits(error)
            );
        }

        return key;
    }
}
