using System.Text;
using Opac.Aggregation.Text;

namespace Opac.Import.Files.Text;

/// <summary>
/// Reads bytes that are not valid UTF-8 as Windows-1252, for files that two programs have written to.
/// </summary>
internal sealed class StrayByteFallback : DecoderFallback
{
    private const int MaxUtf8SequenceLength = 4;

    public override int MaxCharCount => MaxUtf8SequenceLength;

    /// <summary>Creates a UTF-8 encoding that decodes with this fallback.</summary>
    public static Encoding CreateUtf8Encoding() =>
        Encoding.GetEncoding(Encoding.UTF8.CodePage, EncoderFallback.ExceptionFallback, new StrayByteFallback());

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

    private sealed class Buffer : DecoderFallbackBuffer
    {
        private string text = "";
        private int position;

        public override int Remaining => text.Length - position;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            text = Encodings.Windows1252.GetString(bytesUnknown);
            position = 0;
            return true;
        }

        public override char GetNextChar()
        {
            if (position >= text.Length)
            {
                return '\0';
            }

            var next = text[position];
            position++;
            return next;
        }

        public override bool MovePrevious()
        {
            if (position == 0)
            {
                return false;
            }

            position--;
            return true;
        }
    }
}
