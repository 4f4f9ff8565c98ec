using ScottPlot;
using SkiaSharp;

namespace Galdist.Plots.Drawing;

/// <summary>
/// DejaVu Sans, carried along because servers and containers often have no font, and Skia then draws no text.
/// </summary>
internal sealed class BundledFont : IFontResolver
{
    public const string Name = "DejaVu Sans";

    private static readonly Lazy<bool> Registered = new(() =>
    {
        // Last in line, so that it stands in only where the machine lacks this font or every font.
        Fonts.FontResolvers.Add(new BundledFont());
        return true;
    });

    private readonly SKTypeface typeface = SKTypeface.FromStream(
        typeof(BundledFont).Assembly.GetManifestResourceStream("DejaVuSans.ttf")
    );

    public static void Register() => _ = Registered.Value;

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        For(fontName);

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => For(fontName);

    private SKTypeface? For(string fontName) =>
        fontName == Name || SKFontManager.Default.FontFamilyCount == 0 ? typeface : null;
}
