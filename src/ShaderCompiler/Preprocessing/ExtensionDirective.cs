using GlesOnVk.ShaderCompiler.BuiltIns;
using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Preprocessing;

/// <summary>Reads <c>#extension</c>.</summary>
internal static class ExtensionDirective
{
    public static void Handle(Compilation compilation, DirectiveLine line)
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
        int version = compilation.Module.Version;
        Extension[] named = Array.FindAll(
            Extension.OfferedIn(version, compilation.Limits), offer => name == offer.Name || name == "all");
        foreach (Extension extension in named)
        {
            compilation.Extensions.Set(extension, isEnabled: behavior != "disable", warns: behavior == "warn");
        }

        if (named is [] && name != "all")
        {
            Action<int, string> report = behavior == "require" ? compilation.Error : compilation.Log.Warning;
            report(line.Position, $"extension {name} is not supported in GLSL ES {version / 100}.{version % 100:00}");
        }
    }
}
