namespace GlesOnVk.ShaderCompiler;

/// <summary>Extensions of GLSL ES 1.00. All of them are part of 3.00.</summary>
[Flags]
internal enum Extension
{
    None = 0,
    StandardDerivatives = 1,
    ShaderTextureLod = 2,
    FragDepth = 4,
    DrawBuffers = 8,
}

/// <summary>What <c>#extension</c> has turned on.</summary>
internal sealed class ExtensionSet
{
    private static readonly (string Name, Extension Extension)[] OfEs1 =
    [
        ("GL_OES_standard_derivatives", Extension.StandardDerivatives),
        ("GL_EXT_shader_texture_lod", Extension.ShaderTextureLod),
        ("GL_EXT_frag_depth", Extension.FragDepth),
        ("GL_EXT_draw_buffers", Extension.DrawBuffers),
    ];

    private Extension _enabled;
    private Extension _warned;

    public static ReadOnlySpan<(string Name, Extension Extension)> Offered(bool isEs3) => isEs3 ? [] : OfEs1;

    public bool IsEnabled(Extension extension) => (_enabled & extension) == extension;

    /// <summary>Reports the use of something that an extension adds, unless the shader has enabled it.</summary>
    public void CheckUse(Compilation compilation, Token use, Extension extension)
    {
        if (IsEnabled(extension) && (_warned & extension) == 0)
        {
            return;
        }

        string name = Array.Find(OfEs1, offer => offer.Extension == extension).Name;
        if (IsEnabled(extension))
        {
            compilation.Log.Warning(use.Position, $"{use} is part of {name}");
        }
        else
        {
            compilation.Error(use.Position, $"{use} needs '#extension {name} : enable'");
        }
    }

    public void Handle(Compilation compilation, DirectiveLine line)
    {
        if (line.ExpectName("an extension name")?.Text is not { } name || !line.Expect(TokenKind.Colon))
        {
            return;
        }

        string behavior = line.Peek.Text;
        if (behavior is not ("warn" or "disable") && (name == "all" || behavior is not ("require" or "enable")))
        {
            line.Refuse(name == "all" ? "'warn' or 'disable'" : "'require', 'enable', 'warn' or 'disable'");
            return;
        }

        line.Take();
        line.ExpectEnd();
        Extension named = Extension.None;
        foreach ((string offered, Extension extension) in Offered(compilation.IsEs3))
        {
            named |= name == offered || name == "all" ? extension : 0;
        }

        _enabled = behavior == "disable" ? _enabled & ~named : _enabled | named;
        _warned = behavior == "warn" ? _warned | named : _warned & ~named;
        if (named == Extension.None && name != "all")
        {
            Action<int, string> report = behavior == "require" ? compilation.Error : compilation.Log.Warning;
            report(
                line.Position, $"extension {name} is not supported in GLSL ES {(compilation.IsEs3 ? "3.00" : "1.00")}");
        }
    }
}
