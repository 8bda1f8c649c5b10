using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>
/// Packs what the fragment shader reads, and what is captured, word by word into locations. A word that is both
/// read and captured is written once, so capture needs no room beyond the outputs themselves.
/// </summary>
internal sealed class VaryingPacker(ProgramLayout layout)
{
    private const int WordsPerLocation = 4;

    private int _used;

    public static void Pack(Linkage link)
    {
        if (link.Log.HasErrors)
        {
            return;
        }

        // Words that share a location must be interpolated alike.
        var packer = new VaryingPacker(link.Layout);
        for (var interpolation = Interpolation.Smooth; interpolation <= Interpolation.Flat; interpolation++)
        {
            packer._used = BufferLayout.RoundUp(packer._used, WordsPerLocation);
            packer.AddRead(interpolation);
        }

        packer.AddOnlyCaptured();
        int locations = (packer._used + WordsPerLocation - 1) / WordsPerLocation;
        link.Log.RequireAtMost(
            locations, link.Limits.DeviceOutputLocations, "vectors of read or captured varyings", "the device");
    }

    private static bool Follows(VaryingWord word, VaryingWord previous) =>
        word.Buffer == previous.Buffer && (word.Buffer < 0 || word.Offset == previous.Offset + sizeof(uint));

    private static Interpolation InterpolationOf(Variable input, int word) =>
        input.MemberAt(word)?.Interpolation ?? input.Interpolation;

    private void AddRead(Interpolation interpolation)
    {
        foreach (VaryingWord word in layout.Captured)
        {
            if (layout.FragmentReaders.TryGetValue(word.Source, out Variable? input)
                && InterpolationOf(input, word.Index) == interpolation)
            {
                Add(word, interpolation, isRead: true);
            }
        }

        foreach ((Variable output, Variable input) in layout.FragmentReaders)
        {
            for (int i = 0; i < output.Type.Components; i++)
            {
                if (InterpolationOf(input, i) == interpolation && !IsCaptured(output, i))
                {
                    Add(new VaryingWord(output, i), interpolation, isRead: true);
                }
            }
        }
    }

    private bool IsCaptured(Variable output, int index) =>
        layout.Captured.Exists(word => word.Source == output && word.Index == index);

    private void AddOnlyCaptured()
    {
        foreach (VaryingWord word in layout.Captured)
        {
            if (!layout.FragmentReaders.ContainsKey(word.Source))
            {
                Add(word, Interpolation.Flat, isRead: false);
            }
        }
    }

    private void Add(VaryingWord word, Interpolation interpolation, bool isRead)
    {
        if (layout.Varyings is [.., var last] && last.Words[0].Stream != word.Stream)
        {
            _used = BufferLayout.RoundUp(_used, WordsPerLocation);
        }

        (int location, int component) = Math.DivRem(_used++, WordsPerLocation);
        if (component == 0 || layout.Varyings[^1].IsRead != isRead || !Follows(word, layout.Varyings[^1].Words[^1]))
        {
            layout.Varyings.Add(new VaryingSlot(location, component, interpolation, isRead));
        }

        layout.Varyings[^1].Words.Add(word);
    }
}
