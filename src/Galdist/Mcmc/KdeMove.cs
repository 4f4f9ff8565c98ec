using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;

namespace Galdist.Mcmc;

/// <summary>Draws from a Gaussian kernel density estimate of the other walkers, wherever this one is.</summary>
internal sealed class KdeMove(double? bandwidth) : Move
{
    /// <summary>
    /// This thread's last estimates from an even and an odd number of walkers, since the halves may differ by one. Each
    /// is reused only for the very same positions, so it cannot change a result.
    /// </summary>
    [ThreadStatic]
    private static Kernels? even,
        odd;

    public override int WalkersNeeded => 2;

    internal override double StretchShare => 0.5;

    internal override int OpeningStretches => 200;

    public override double Propose(ReadOnlySpan<double> current, Walkers others, Random random, Span<double> proposal)
    {
        (int count, int dimensions) = (others.Count, current.Length);
        if (count <= dimensions)
        {
            throw new InvalidOperationException(
                Invariant($"The KDE move needs at least {2 * dimensions + 2} walkers for {dimensions} parameters, ")
                    + Invariant($"so that each half spans them, but one half has {count}. Use many more.")
            );
        }

        ref Kernels? last = ref count % 2 == 0 ? ref even : ref odd;
        Kernels kernels = last?.HasShape(count, dimensions) == true ? last : last = new Kernels(count, dimensions);
        if (!kernels.Fit(others))
        {
            // This depends on the other walkers alone, so staying put keeps detailed balance.
            current.CopyTo(proposal);
            return double.NegativeInfinity;
        }

        double width = bandwidth ?? Math.Pow(count, -1.0 / (dimensions + 4));
        kernels.Draw(width, random, proposal);
        double logFactor = kernels.LogDensity(current, width) - kernels.LogDensity(proposal, width);
        return double.IsFinite(logFactor) ? logFactor : double.NegativeInfinity;
    }

    public override string ToString() => bandwidth is null ? "KDE" : Invariant($"KDE (bandwidth {bandwidth})");

    /// <summary>Some walkers, and their coordinates in the frame where their covariance is the identity.</summary>
    private sealed class Kernels(int count, int dimensions)
    {
        /// <summary>A direction that keeps less than this share of its variance is only rounding error.</summary>
        private const double LeastPivot = 1e-14;

        private readonly double[] centres = new double[count * dimensions],
            whitened = new double[count * dimensions],
            cholesky = new double[dimensions * dimensions],
            mean = new double[dimensions],
            point = new double[dimensions],
            exponents = new double[count];

        // False suits the first centres, which are all zero.
        private bool spans;

        public bool HasShape(int walkers, int parameters) => (walkers, parameters) == (count, dimensions);

        /// <summary>Centres a kernel on each walker. False if their covariance is singular.</summary>
        public bool Fit(Walkers others)
        {
            bool changed = false;
            for (int k = 0; k < count; k++)
            {
                changed =
                    changed || !MemoryMarshal.AsBytes(others[k]).SequenceEqual(MemoryMarshal.AsBytes(Row(centres, k)));
                others[k].CopyTo(Row(centres, k));
            }

            if (changed)
            {
                spans = Factor();
                for (int k = 0; spans && k < count; k++)
                {
                    Whiten(Row(centres, k), Row(whitened, k));
                }
            }

            return spans;
        }

        public void Draw(double width, Random random, Span<double> position)
        {
            Span<double> centre = Row(centres, random.Next(count));
            for (int i = 0; i < dimensions; i++)
            {
                point[i] = Normal.Sample(random, 0, width);
                position[i] = centre[i] + Dot(Row(cholesky, i), point, i + 1);
            }
        }

        /// <summary>The log density, but for a constant.</summary>
        public double LogDensity(ReadOnlySpan<double> position, double width)
        {
            Whiten(position, point);
            double nearest = double.NegativeInfinity;
            for (int k = 0; k < count; k++)
            {
                double squares = 0;
                for (int i = 0; i < dimensions; i++)
                {
                    double offset = point[i] - whitened[k * dimensions + i];
                    squares += offset * offset;
                }

                exponents[k] = -squares / (2 * width * width);
                nearest = Math.Max(nearest, exponents[k]);
            }

            // Relative to the nearest kernel, the sum cannot underflow.
            double sum = 0;
            foreach (double exponent in exponents)
            {
                sum += Math.Exp(exponent - nearest);
            }

            return nearest + Math.Log(sum);
        }

        /// <summary>Summed in order, so that every vector width gives the same chain.</summary>
        private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int length)
        {
            double sum = 0;
            for (int i = 0; i < length; i++)
            {
                sum += a[i] * b[i];
            }

            return sum;
        }

        private bool Factor()
        {
            Array.Clear(mean);
            for (int at = 0; at < centres.Length; at++)
            {
                mean[at % dimensions] += centres[at] / count;
            }

            for (int i = 0; i < dimensions; i++)
            {
                Span<double> row = Row(cholesky, i);
                for (int j = 0; j <= i; j++)
                {
                    double covariance = Covariance(i, j),
                        left = covariance - Dot(row, Row(cholesky, j), j);
                    if (j == i && !(left > LeastPivot * covariance))
                    {
                        return false;
                    }

                    row[j] = j == i ? Math.Sqrt(left) : left / Row(cholesky, j)[j];
                }
            }

            return true;
        }

        private double Covariance(int i, int j)
        {
            double sum = 0;
            for (int at = 0; at < centres.Length; at += dimensions)
            {
                sum += (centres[at + i] - mean[i]) * (centres[at + j] - mean[j]);
            }

            return sum / (count - 1);
        }

        private void Whiten(ReadOnlySpan<double> position, Span<double> result)
        {
            for (int i = 0; i < dimensions; i++)
            {
                Span<double> row = Row(cholesky, i);
                result[i] = (position[i] - mean[i] - Dot(row, result, i)) / row[i];
            }
        }

        private Span<double> Row(double[] matrix, int index) => matrix.AsSpan(index * dimensions, dimensions);
    }
}
