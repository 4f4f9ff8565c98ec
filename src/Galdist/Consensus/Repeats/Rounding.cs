namespace Galdist.Consensus.Repeats;

/// <summary>How far rounding may have moved a modulus, to judge by its digits.</summary>
internal static class Rounding
{
    /// <summary>What two decimals in each of two moduli allow, or three digits in one distance.</summary>
    private const double LeastTolerance = 0.0111;

    /// <summary>How far two copies of one value may differ, from how much each was rounded.</summary>
    public static double Tolerance(double one, double other) => Math.Max(one + other, LeastTolerance);

    /// <summary>Half a unit of the last digit of the modulus, or of the distance that it came from, in mag.</summary>
    public static double Of(double modulus)
    {
        if (IsWhole(modulus * 1000))
        {
            return IsWhole(modulus * 10) ? 0.05 : IsWhole(modulus * 100) ? 0.005 : 0;
        }

        double logDistance = modulus / 5,
            threeDigits = Math.Pow(10, logDistance - Math.Floor(logDistance) + 2),
            step = !IsWhole(threeDigits) ? 0 : IsWhole(threeDigits / 10) ? 10 : 1;
        return step / 2 / threeDigits / DistanceModulus.LnPerMagnitude;
    }

    private static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) < 1e-6;
}
