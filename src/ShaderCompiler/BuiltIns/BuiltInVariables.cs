using static GlesOnVk.ShaderCompiler.BuiltInVariable;

namespace GlesOnVk.ShaderCompiler;

/// <summary>
/// Built-in variables and constants (GLSL ES 3.00 chapter 7). Each is made when a shader first names it.
/// </summary>
internal static class BuiltInVariables
{
    public static readonly GlslType DepthRangeType = new("gl_DepthRangeParameters",
    [
        new Field("near", GlslType.Float, Precision.High),
        new Field("far", GlslType.Float, Precision.High),
        new Field("diff", GlslType.Float, Precision.High),
    ]);

    /// <summary>Null if this stage and version have nothing of that name.</summary>
    public static VariableSymbol? Declare(Compilation compilation, Token name)
    {
        if (FindConstant(compilation, name.Text) is int value)
        {
            return new VariableSymbol(new Variable(name.Text, GlslType.Int, Storage.Constant, name.Position)
            {
                Initializer = Constant.Of(value).At(Precision.Medium),
            });
        }

        if (FindVariable(compilation, name) is not var (builtIn, type, storage))
        {
            return null;
        }

        if (name.Is("gl_FragDepthEXT"))
        {
            compilation.Extensions.CheckUse(compilation, name, Extension.FragDepth);
        }

        if (builtIn is FragColor or FragData
            && compilation.Module.Find(builtIn == FragColor ? FragData : FragColor) is { IsReferenced: true })
        {
            compilation.Error(name.Position, "a shader cannot use both gl_FragColor and gl_FragData");
        }

        var variable = new Variable(name.Text, type, storage, name.Position)
        {
            BuiltIn = builtIn,
            Precision = !type.HasPrecision ? Precision.None
                : builtIn is FragColor or FragData or PointCoord ? Precision.Medium
                : Precision.High,
        };
        compilation.Module.Globals.Add(variable);
        return new VariableSymbol(variable);
    }

    /// <summary>
    /// Every vertex shader has a position and a point size, which can be captured even if never written.
    /// </summary>
    public static void DeclareVertexOutputs(Compilation compilation)
    {
        ReadOnlySpan<string> outputs = compilation.Stage == ShaderStage.Vertex ? ["gl_Position", "gl_PointSize"] : [];
        foreach (string output in outputs)
        {
            Accesses.FindVariable(
                compilation, new Token(TokenKind.Identifier, TokenTraits.None, 0, compilation.Names.Intern(output)));
        }
    }

    private static (BuiltInVariable, GlslType, Storage)? FindVariable(Compilation compilation, Token name) =>
        (name.Text, compilation.Stage, compilation.Module.Version) switch
        {
            ("gl_DepthRange", _, _) => (DepthRange, DepthRangeType, Storage.Input),
            ("gl_Position", ShaderStage.Vertex, _) => (Position, GlslType.Vec4, Storage.Output),
            ("gl_PointSize", ShaderStage.Vertex, _) => (PointSize, GlslType.Float, Storage.Output),
            ("gl_VertexID", ShaderStage.Vertex, 300) => (VertexId, GlslType.Int, Storage.Input),
            ("gl_InstanceID", ShaderStage.Vertex, 300) => (InstanceId, GlslType.Int, Storage.Input),
            (_, ShaderStage.Vertex, _) => null,
            ("gl_FragCoord", _, _) => (FragCoord, GlslType.Vec4, Storage.Input),
            ("gl_FrontFacing", _, _) => (FrontFacing, GlslType.Bool, Storage.Input),
            ("gl_PointCoord", _, _) => (PointCoord, GlslType.Vector(ScalarKind.Float, 2), Storage.Input),
            ("gl_FragDepth", _, 300) or ("gl_FragDepthEXT", _, 100) => (FragDepth, GlslType.Float, Storage.Output),
            ("gl_FragColor", _, 100) => (FragColor, GlslType.Vec4, Storage.Output),
            ("gl_FragData", _, 100) => (
                FragData,
                ArrayTypes.Of(compilation, name.Position, GlslType.Vec4, compilation.Limits.MaxDrawBuffers),
                Storage.Output),
            _ => null,
        };

    private static int? FindConstant(Compilation compilation, string name)
    {
        CompilerLimits limits = compilation.Limits;
        return (name, compilation.Module.Version) switch
        {
            ("gl_MaxVertexAttribs", _) => limits.MaxVertexAttribs,
            ("gl_MaxVertexUniformVectors", _) => limits.MaxVertexUniformVectors,
            ("gl_MaxFragmentUniformVectors", _) => limits.MaxFragmentUniformVectors,
            ("gl_MaxVertexTextureImageUnits", _) => limits.MaxVertexTextureImageUnits,
            ("gl_MaxCombinedTextureImageUnits", _) => limits.MaxCombinedTextureImageUnits,
            ("gl_MaxTextureImageUnits", _) => limits.MaxTextureImageUnits,
            ("gl_MaxDrawBuffers", _) => limits.MaxDrawBuffers,
            ("gl_MaxVaryingVectors", 100) => limits.MaxVaryingVectors,
            ("gl_MaxVertexOutputVectors", 300) => limits.MaxVertexOutputVectors,
            ("gl_MaxFragmentInputVectors", 300) => limits.MaxFragmentInputVectors,
            ("gl_MinProgramTexelOffset", 300) => limits.MinProgramTexelOffset,
            ("gl_MaxProgramTexelOffset", 300) => limits.MaxProgramTexelOffset,
            _ => null,
        };
    }
}
