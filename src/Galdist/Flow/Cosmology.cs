using System.Runtime.Intrinsics;
using System.Text.Json.Serialization;
using Galdist.Consensus.Quadrature;
using Galdist.Support;

namespace Galdist.Flow;

/// <summary>A flat universe of matter and a cosmological constant, for redshifts from 0 to 1.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record Cosmology
{
    internal const double MostRedshift = 1;

    /// <summary>H0 in km/s/Mpc, from 10 to 1,000; 73 by default.</summary>
    public double HubbleConstant
    {
        get;
        init => field = Argument.InRange(value, 10, 1000, nameof(HubbleConstant));
    } = 73;

    /// <summary>Ωm, the density of matter, from 0 to 1; 0.3 by default.</summary>
    public double MatterDensity
    {
        get;
        init => field = Argument.InRange(value, 0, 1, nameof(MatterDensity));
    } = 0.3;

    /// <summary>The comoving distance in Mpc at a redshift.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The redshift is not from 0 to 1.</exception>
    public double ComovingDistance(double redshift) =>
        Velocity.SpeedOfLight * Integral(Argument.InRange(redshift, 0, MostRedshift)) / HubbleConstant;

    /// <summary>The luminosity distance in Mpc, which is the one that a modulus gives.</summary>
    /// <inheritdoc cref="ComovingDistance" path="/exception"/>
    public double LuminosityDistance(double redshift) => ComovingDistance(redshift) * (1 + redshift);

    /// <summary>The angular-size distance in Mpc.</summary>
    /// <inheritdoc cref="ComovingDistance" path="/exception"/>
    public double AngularSizeDistance(double redshift) => ComovingDistance(redshift) / (1 + redshift);

    /// <summary>Both parameters.</summary>
    public override string ToString() => Invariant($"H0 = {HubbleConstant:0.0} km/s/Mpc, Ωm = {MatterDensity:0.###}");

    /// <summary>h(v): H0 times the luminosity distance at cz = v, in km/s. For v ≤ 0 it is v.</summary>
    internal double Hubble(double v) => v > 0 ? (Velocity.SpeedOfLight + v) * Integral(v / Velocity.SpeedOfLight) : v;

    /// <summary>The redshift at a luminosity distance in Mpc, by Newton's method.</summary>
    internal double RedshiftAt(double distance)
    {
        double wanted = distance * HubbleConstant / Velocity.SpeedOfLight,
            z = Math.Sqrt(0.25 + wanted) - 0.5;
        for (double step = 1; Math.Abs(step) > 1e-7 * (1 + z); z -= step)
        {
            double integral = Integral(z);
            step =
                ((1 + z) * integral - wanted)
                / (integral + (1 + z) / Math.Sqrt(1 + MatterDensity * (Math.Pow(1 + z, 3) - 1)));
        }

        return z;
    }

    /// <summary>The size in kpc of one arcsecond, at a luminosity distance in Mpc.</summary>
    internal double KpcPerArcsecond(double distance) =>
        1000 * distance / Math.Pow(1 + RedshiftAt(distance), 2) / SkyPosition.ArcsecondsPerRadian;

    /// <summary>∫ dz / E(z). Eight nodes give it to 1e-9 at z = 1.</summary>
    private double Integral(double z)
    {
        Vector512<double> a = new Panel(1, 1 + z).Points,
            squares = a * a * a * MatterDensity + Vector512.Create(1 - MatterDensity);
        return Vector512.Sum(Panel.UnitWeights / Vector512.Sqrt(squares)) * z / 2;
    }
}
