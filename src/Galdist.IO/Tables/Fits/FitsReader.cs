using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Galdist.IO.Tables.Fits;

/// <summary>
/// The first or the chosen table of a FITS file, binary or ASCII. A cell is decoded only when it is asked for.
/// </summary>
internal sealed partial class FitsReader : TableReader
{
    private readonly ArraySegment<byte> data;
    private readonly List<Field> fields = [];
    private readonly (int Value, int Mask)[] places;
    private readonly int rowLength,
        rowCount,
        heapStart;
    private readonly bool isOurs;
    private int row = -1;
    private bool hasImpliedPoint;

    public FitsReader(TableInput input)
        : base(input.Name)
    {
        ArraySegment<byte> file = input.ReadBytes();
        FitsHeader header = FindTable(file, input.Hints);
        data = file.Slice(header.DataStart, (int)header.DataLength);
        (rowLength, rowCount) = (header.Count("NAXIS1"), header.Count("NAXIS2", Limits.Rows));
        if ((long)rowLength * rowCount > data.Count || rowLength == 0)
        {
            throw header.Invalid("NAXIS1");
        }

        heapStart = header.Text("THEAP") is null ? rowLength * rowCount : header.Count("THEAP");
        isOurs = header.Text("CREATOR") == "Galdist";
        var columns = new List<Column>();
        for (int number = 1; number <= header.Count("TFIELDS", FitsHeader.MostFields); number++)
        {
            string suffix = number.ToString(CultureInfo.InvariantCulture);
            fields.Add(
                header.Text("XTENSION") == "TABLE" ? ReadAsciiField(header, suffix) : ReadBinaryField(header, suffix)
            );
            columns.Add(
                new Column(Decoded(header.Text("TTYPE" + suffix) ?? ""), header.Text("TUNIT" + suffix))
                {
                    Ucd = header.Text("TUCD" + suffix) ?? header.Text("TBUCD" + suffix),
                    Description = header.Text("TCOMM" + suffix) is { Length: > 0 } comment ? Decoded(comment) : null,
                }
            );
        }

        Columns = columns;
        FitsConventions.Check(header, this);
        places = Masks.Pair([.. columns]);
        Columns = Array.ConvertAll(places, place => columns[place.Value]);
        foreach ((string key, string value) in header.Values)
        {
            Metadata[key] = Decoded(value);
        }
    }

    public override ReadOnlySpan<char> this[int column] =>
        places[column].Mask >= 0 && Masks.IsSet(TextOf(fields[places[column].Mask]))
            ? ""
            : Decoded(TextOf(fields[places[column].Value]) ?? throw NotOneValue(column));

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes.StartsWith("SIMPLE  ="u8);

    protected override bool ReadRow() => ++row < rowCount;

    [GeneratedRegex("^([0-9]{0,9})([A-Z])([A-Z]?)")]
    private static partial Regex BinaryForm();

    [GeneratedRegex(@"^([AIFED])([0-9]{1,9})(?:\.([0-9]{1,9}))?")]
    private static partial Regex AsciiForm();

    private BinaryField WithScaling(FitsHeader header, string suffix, char type) =>
        new(type, this)
        {
            Scale = header.Number("TSCAL" + suffix) ?? 1,
            Zero = header.Number("TZERO" + suffix) ?? 0,
            Null = long.TryParse(header.Text("TNULL" + suffix), CultureInfo.InvariantCulture, out long missing)
                ? missing
                : null,
        };

    private string? TextOf(Field field) => field.Read(data.AsSpan(row * rowLength + field.Start, field.Length));

    private string Decoded(string text) => isOurs ? FitsHeader.Unescape(text) : text;

    private FitsHeader FindTable(ReadOnlySpan<byte> file, TableHints hints)
    {
        var names = new List<string?>();
        for (long start = 0; start < file.Length;)
        {
            var header = new FitsHeader(file, (int)start, FileName);
            if (!(header.DataStart + header.DataLength <= file.Length))
            {
                throw FileError(
                    Invariant($"it has {file.Length:N0} bytes where its FITS header ")
                        + Invariant($"calls for {header.DataStart + header.DataLength:N0}, ")
                        + "so it is cut short. Download it again."
                );
            }

            // A compressed image is stored as a table of tiles.
            if (header.Text("XTENSION") is "BINTABLE" or "TABLE" && header.Text("ZIMAGE") != "T")
            {
                names.Add(header.Text("EXTNAME"));
                if (hints.Allows(names.Count, names[^1]))
                {
                    return header;
                }
            }

            start = FitsHeader.Padded(header.DataStart + (long)header.DataLength);
        }

        throw names is []
            ? FileError("it is a FITS file without a table. Is it an image?")
            : hints.NoSuchTable(FileName, names);
    }

    private Field ReadBinaryField(FitsHeader header, string suffix)
    {
        Match form = BinaryForm().Match(header.Text("TFORM" + suffix)?.Trim() ?? "");
        BinaryField field = WithScaling(header, suffix, form.Success ? form.Groups[2].Value[0] : '?');
        long length = field.Size(
            form.Groups[1].Length == 0 ? 1 : int.Parse(form.Groups[1].Value, CultureInfo.InvariantCulture)
        );
        int start = fields is [.., Field last] ? last.Start + last.Length : 0;
        bool isTextArray = field.Type == 'A' && header.Axes(suffix).Skip(1).Any(axis => axis != "1");
        return length < 0 || start + length > rowLength
            ? throw header.Invalid("TFORM" + suffix)
            : new Field(
                start,
                (int)length,
                isTextArray ? _ => null
                    : field.Type is 'P' or 'Q' && form.Groups[3].Value == "A" ? HeapText
                    : field.ToText
            );
    }

    private Field ReadAsciiField(FitsHeader header, string suffix)
    {
        Match form = AsciiForm().Match(header.Text("TFORM" + suffix)?.Trim() ?? "");
        int start = header.Count("TBCOL" + suffix, rowLength) - 1,
            length = form.Success ? int.Parse(form.Groups[2].Value, CultureInfo.InvariantCulture) : -1;
        int decimals = form.Groups[3].Success ? int.Parse(form.Groups[3].Value, CultureInfo.InvariantCulture) : 0;
        string type = form.Groups[1].Value;
        string? missing = header.Text("TNULL" + suffix)?.Trim();
        BinaryField field = WithScaling(header, suffix, 'A');
        return start < 0 || length < 0 || length > rowLength - start
            ? throw header.Invalid("TFORM" + suffix)
            : new Field(start, length, bytes => field.ToText(bytes)! is var text && text == missing ? ""
                : type == "A" ? text
                : field.Scaled(type == "I" ? text : Real(text, decimals)));
    }

    /// <summary>The standard implies a point where there is none, but not every writer knows that.</summary>
    private string Real(string text, int decimals)
    {
        string plain = FortranNumber.ToPlain(text, decimals, out bool impliesPoint);
        if (impliesPoint && !hasImpliedPoint)
        {
            hasImpliedPoint = true;
            Warnings.Add(
                RowError(
                    $"{Quote(text)} has no decimal point, so its format makes it {plain}, and others likewise."
                ).Message
            );
        }

        return plain;
    }

    /// <summary>Text of varying length, which lies behind the rows.</summary>
    private string? HeapText(ReadOnlySpan<byte> descriptor)
    {
        int half = descriptor.Length is 8 or 16 ? descriptor.Length / 2 : 0;
        long length = (long)new BigInteger(descriptor[..half], isBigEndian: true),
            offset = (long)new BigInteger(descriptor.Slice(half, half), isBigEndian: true);
        if (length > Limits.LineLength)
        {
            throw RowError(Invariant($"a cell is longer than {Limits.LineLength:N0} characters, which is the limit."));
        }

        return length >= 0 && offset >= 0 && offset <= data.Count - length - heapStart
            ? new BinaryField('A', this).ToText(data.AsSpan((int)(heapStart + offset), (int)length))
            : throw RowError("a cell points outside the table's heap.");
    }

    private sealed record Field(int Start, int Length, Func<ReadOnlySpan<byte>, string?> Read);
}
