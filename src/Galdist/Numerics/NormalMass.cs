using MathNet.Numerics;

namespace Galdist.Numerics;

/// <summary>
/// A sum of ±Φ(z) terms that can be compared with a target even where the difference underflows. Each term is held as
/// a whole number and a tail, so the wholes cancel exactly and the tails are compared in logs.
/// </summary>
internal struct NormalMass()
{
    private int whole;
    private Tails gained = new(),
        lost = new();

    public void Add(double z)
    {
        whole += z < 0 ? 0 : 1;
        (z < 0 ? ref gained : ref lost).Add(Math.Abs(z));
    }

    public void Subtract(double z)
    {
        whole -= z < 0 ? 0 : 1;
        (z < 0 ? ref lost : ref gained).Add(Math.Abs(z));
    }

    /// <summary>The log of a ratio that is above, at or below 1 as the sum is above, at or below the target.</summary>
    public readonly double Excess(double target) =>
        gained.LogPlus(Math.Max(whole - target, 0)) - lost.LogPlus(Math.Max(target - whole, 0));

    /// <summary>ln(e^a + e^b).</summary>
    public static double LogAdd(double a, double b) =>
        a < b ? LogAdd(b, a)
        : double.IsNegativeInfinity(b) ? a
        : a + Math.Log(1 + Math.Exp(b - a));

    private struct Tails()
    {
        private const double FarFrom = 35;

        private double near;
        private double logFar = double.NegativeInfinity;

        public void Add(double z)
        {
            if (z < FarFrom)
            {
                near += 0.5 * SpecialFunctions.Erfc(z * Constants.Sqrt1Over2);
            }
            else if (near < 1e-200)
            {
                // The asymptotic series of the Mills ratio; its next term is below 1e-10 here.
                double r = 1 / (z * z);
                logFar = LogAdd(
                    logFar,
                    -0.5 * z * z + Math.Log((1 - r * (1 - 3 * r * (1 - 5 * r))) / (z * Constants.Sqrt2Pi))
                );
            }
        }

        public readonly double LogPlus(double extra) => LogAdd(Math.Log(near + extra), logFar);
    }
}
