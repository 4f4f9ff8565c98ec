namespace Galdist.Properties;

internal static class Generators
{
    /// <summary>The seed of every property, so that a run can be repeated.</summary>
    public const string Seed = "20190405,4343";

    public static Gen<double> Between(double low, double high) =>
        Gen.Choose(0, 1_000_000).Select(step => low + (high - low) * step / 1e6);

    /// <summary>Measurements that overlap, tie, or lie hundreds of σ apart.</summary>
    public static Gen<Measurement[]> Measurements { get; } =
        from count in Gen.OneOf(Gen.Choose(1, 6), Gen.Choose(1, 40))
        from centre in Between(18, 42)
        from spread in Gen.Elements(0, 0.01, 0.5, 4)
        from items in Gen.Zip(Between(-spread, spread), Between(-2.7, 0.2)).ArrayOf(count)
        select Array.ConvertAll(items, item => new Measurement(centre + item.Item1, Math.Pow(10, item.Item2)));

    public static bool Close(double a, double b, double relative) => Math.Abs(a - b) <= relative * Math.Abs(b);
}
