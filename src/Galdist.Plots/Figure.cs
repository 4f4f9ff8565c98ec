using System.Text;
using Galdist.Shared;
using ScottPlot;
using SkiaSharp;

namespace Galdist.Plots;

/// <summary>One or more ScottPlot panels, to restyle or to save as PNG or SVG. Not thread-safe.</summary>
/// <remarks>ScottPlot has no log axes of its own: on one of Galdist's, coordinates are log₁₀ of the values.</remarks>
[TypeFormatterSource(typeof(NotebookFormatter))]
public sealed class Figure : IDisposable
{
    /// <summary>Each panel, with its place in shares of the figure's width and height.</summary>
    private readonly (Plot Plot, SKRect Place)[] layout;

    internal Figure(int width, int height, params IEnumerable<(Plot Plot, SKRect Place)> layout)
    {
        (Width, Height, this.layout) = (width, height, [.. layout]);
        Panels = [.. this.layout.Select(cell => cell.Plot)];
    }

    /// <summary>The panels, from left to right and from top to bottom. Change them as you like before saving.</summary>
    public IReadOnlyList<Plot> Panels { get; }

    /// <summary>The width in pixels, from 100 to 10,000.</summary>
    public int Width
    {
        get;
        set => field = Size(value, nameof(Width));
    }

    /// <summary>The height in pixels, from 100 to 10,000.</summary>
    public int Height
    {
        get;
        set => field = Size(value, nameof(Height));
    }

    /// <summary>
    /// Saves as PNG or SVG, by the path's extension. An old file is replaced only once the new one is whole.
    /// </summary>
    /// <exception cref="ArgumentException">The extension is neither .png nor .svg.</exception>
    public void Save(string path)
    {
        byte[] bytes = Path.GetExtension(path)?.ToUpperInvariant() switch
        {
            ".PNG" => ToPng(),
            ".SVG" => Encoding.UTF8.GetBytes(ToSvg()),
            _ => throw new ArgumentException($"A figure is saved as .png or .svg, not as \"{path}\".", nameof(path)),
        };
        AtomicFile.Write(path, stream => stream.Write(bytes));
    }

    /// <summary>The figure as the bytes of a PNG file.</summary>
    public byte[] ToPng()
    {
        using SKSurface surface = SKSurface.Create(
            new SKImageInfo(Width, Height, SKColorType.Rgba8888, SKAlphaType.Opaque)
        );
        Render(surface.Canvas);
        using SKPixmap pixels = surface.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, zLibLevel: 6))!;
        return png.ToArray();
    }

    /// <summary>The figure as an SVG document. Labels stay text.</summary>
    public string ToSvg()
    {
        using var bytes = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(Width, Height), bytes))
        {
            Render(canvas);
        }

        // A viewer that lacks the font would otherwise fall back to one with serifs.
        return Encoding
            .UTF8.GetString(bytes.ToArray())
            .Replace(
                $"font-family=\"{Drawing.BundledFont.Name}\"",
                $"font-family=\"{Drawing.BundledFont.Name}, sans-serif\"",
                StringComparison.Ordinal
            );
    }

    /// <summary>Releases the panels.</summary>
    public void Dispose()
    {
        foreach (Plot panel in Panels)
        {
            panel.Dispose();
        }
    }

    /// <summary>The figure's size.</summary>
    public override string ToString() => Invariant($"Figure of {Width} × {Height} pixels");

    internal static Figure SideBySide(params IReadOnlyList<Plot> panels) =>
        new(
            panels.Count == 1 ? 760 : 560 * panels.Count,
            520,
            panels.Select((plot, i) => (plot, SKRect.Create((float)i / panels.Count, 0, 1f / panels.Count, 1)))
        );

    internal string ToDataUri() => $"data:image/png;base64,{Convert.ToBase64String(ToPng())}";

    private static int Size(int pixels, string name) =>
        pixels is >= 100 and <= 10_000
            ? pixels
            : throw new ArgumentOutOfRangeException(
                name,
                pixels,
                Invariant($"{name} must be from 100 to 10,000, but is {pixels}.")
            );

    private void Render(SKCanvas canvas)
    {
        canvas.Clear(SKColors.White);
        foreach ((Plot plot, SKRect place) in layout)
        {
            // Each panel draws as if alone at the origin: ScottPlot misplaces an outside legend otherwise.
            int width = (int)(place.Width * Width),
                height = (int)(place.Height * Height),
                saved = canvas.Save();
            canvas.Translate((int)(place.Left * Width), (int)(place.Top * Height));
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            plot.Render(canvas, width, height);
            canvas.RestoreToCount(saved);
        }
    }
}
