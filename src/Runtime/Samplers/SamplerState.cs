using System.Runtime.Intrinsics;
using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.Runtime.Samplers;

/// <summary>The parameters that textures and sampler objects have in common (ES 3.0 table 6.10).</summary>
internal struct SamplerState
{
    private GLenum _minFilter = GL_NEAREST_MIPMAP_LINEAR;
    private GLenum _magFilter = GL_LINEAR;
    private GLenum _wrapS = GL_REPEAT;
    private GLenum _wrapT = GL_REPEAT;
    private GLenum _wrapR = GL_REPEAT;
    private GLenum _compareMode = GL_NONE;
    private GLenum _compareFunction = GL_LEQUAL;
    private GLenum _decode = GL_DECODE_EXT;
    private float _minLod = -1000;
    private float _maxLod = 1000;
    private float _anisotropy = 1;
    private Vector128<uint> _border;

    public SamplerState() => Key = new GpuSampler(Description);

    /// <summary>That of a new external texture.</summary>
    public static SamplerState External
    {
        get
        {
            SamplerState state = new() { _minFilter = GL_LINEAR, _wrapS = GL_CLAMP_TO_EDGE, _wrapT = GL_CLAMP_TO_EDGE };
            return state with { Key = new GpuSampler(state.Description) };
        }
    }

    /// <summary>Equal for two states that sample alike, but for the colour of a custom border.</summary>
    public GpuSampler Key { get; private set; }

    /// <summary>The bits of four floats or integers, which the texture's format tells apart.</summary>
    public readonly Vector128<uint> Border => _border;

    public readonly bool UsesMipmaps => _minFilter is not (GL_NEAREST or GL_LINEAR);

    public readonly SamplerDescription Description => new(
        LinearMagnify: _magFilter == GL_LINEAR,
        LinearMinify: _minFilter is GL_LINEAR or GL_LINEAR_MIPMAP_NEAREST or GL_LINEAR_MIPMAP_LINEAR,
        _minFilter switch
        {
            GL_NEAREST or GL_LINEAR => MipmapMode.None,
            GL_NEAREST_MIPMAP_NEAREST or GL_LINEAR_MIPMAP_NEAREST => MipmapMode.Nearest,
            _ => MipmapMode.Linear,
        },
        Wrap(_wrapS),
        Wrap(_wrapT),
        Wrap(_wrapR),
        _minLod,
        _maxLod,
        _anisotropy,
        _compareMode == GL_NONE ? null : DrawStateMapping.ComparisonOf(_compareFunction),
        Border: !ClampsToBorder || _border == Vector128<uint>.Zero ? BorderKind.Zeros
            : _border.AsSingle() == Vector128<float>.One ? BorderKind.Ones
            : BorderKind.Custom,
        SkipsDecode: _decode == GL_SKIP_DECODE_EXT);

    public readonly bool ClampsToBorder =>
        _wrapS == GL_CLAMP_TO_BORDER || _wrapT == GL_CLAMP_TO_BORDER || _wrapR == GL_CLAMP_TO_BORDER;

    public void Set(
        CallErrors errors, GlExtensions extensions, ChangeTracker changes, GLenum pname, ParameterValue value)
    {
        if (Store(errors, extensions, pname, value) && new GpuSampler(Description) is var key
            && (key != Key || pname == GL_TEXTURE_BORDER_COLOR))
        {
            Key = key;
            changes.Dirty |= DirtyBits.Textures;
        }
    }

    /// <summary>The value, which has no components after an error. A pure border colour is one of integers.</summary>
    public readonly StateValue Get(CallErrors errors, GlExtensions extensions, GLenum pname, bool isPure)
    {
        switch (pname)
        {
            case GL_TEXTURE_MIN_FILTER: return _minFilter;
            case GL_TEXTURE_MAG_FILTER: return _magFilter;
            case GL_TEXTURE_WRAP_S: return _wrapS;
            case GL_TEXTURE_WRAP_T: return _wrapT;
            case GL_TEXTURE_WRAP_R: return _wrapR;
            case GL_TEXTURE_COMPARE_MODE: return _compareMode;
            case GL_TEXTURE_COMPARE_FUNC: return _compareFunction;
            case GL_TEXTURE_SRGB_DECODE_EXT:
                return _decode;
            case GL_TEXTURE_MIN_LOD: return _minLod;
            case GL_TEXTURE_MAX_LOD: return _maxLod;
            case GL_TEXTURE_MAX_ANISOTROPY_EXT when extensions.Has(ExtensionTable.Anisotropy): return _anisotropy;
            case GL_TEXTURE_BORDER_COLOR when extensions.Has(ExtensionTable.BorderClamp):
                return isPure
                    ? StateValue.Integers((int)_border[0], (int)_border[1], (int)_border[2], (int)_border[3])
                    : StateValue.Normalized(_border.AsSingle().AsVector4());
            default:
                Unknown(errors, pname);
                return default;
        }
    }

    private static WrapMode Wrap(GLenum mode) => mode switch
    {
        GL_REPEAT => WrapMode.Repeat,
        GL_CLAMP_TO_EDGE => WrapMode.ClampToEdge,
        GL_CLAMP_TO_BORDER => WrapMode.ClampToBorder,
        GL_MIRROR_CLAMP_TO_EDGE_EXT => WrapMode.MirrorOnce,
        _ => WrapMode.MirroredRepeat,
    };

    private static ReadOnlySpan<GLenum> Wraps(GlExtensions extensions)
    {
        ReadOnlySpan<GLenum> all =
            [GL_MIRROR_CLAMP_TO_EDGE_EXT, GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT, GL_CLAMP_TO_BORDER];
        int first = extensions.Has(ExtensionTable.MirrorClamp) ? 0 : 1;
        return all[first..^(extensions.Has(ExtensionTable.BorderClamp) ? 0 : 1)];
    }

    private static bool Unknown(CallErrors errors, GLenum pname) =>
        errors.InvalidEnum($"pname is {pname.Name()}, which is not a parameter that this call takes");

    private bool Store(CallErrors errors, GlExtensions extensions, GLenum pname, ParameterValue value)
    {
        switch (pname)
        {
            case GL_TEXTURE_MIN_FILTER:
                return value.Choose(
                    errors, pname, ref _minFilter, GL_NEAREST, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST,
                    GL_LINEAR_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR);
            case GL_TEXTURE_MAG_FILTER:
                return value.Choose(errors, pname, ref _magFilter, GL_NEAREST, GL_LINEAR);
            case GL_TEXTURE_WRAP_S:
                return value.Choose(errors, pname, ref _wrapS, Wraps(extensions));
            case GL_TEXTURE_WRAP_T:
                return value.Choose(errors, pname, ref _wrapT, Wraps(extensions));
            case GL_TEXTURE_WRAP_R:
                return value.Choose(errors, pname, ref _wrapR, Wraps(extensions));
            case GL_TEXTURE_COMPARE_MODE:
                return value.Choose(errors, pname, ref _compareMode, GL_NONE, GL_COMPARE_REF_TO_TEXTURE);
            case GL_TEXTURE_COMPARE_FUNC:
                return value.Choose(
                    errors, pname, ref _compareFunction, GL_NEVER, GL_LESS, GL_EQUAL, GL_LEQUAL, GL_GREATER,
                    GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS);
            case GL_TEXTURE_SRGB_DECODE_EXT:
                return value.Choose(errors, pname, ref _decode, GL_DECODE_EXT, GL_SKIP_DECODE_EXT);
            case GL_TEXTURE_MIN_LOD:
                _minLod = value.Real;
                return true;
            case GL_TEXTURE_MAX_LOD:
                _maxLod = value.Real;
                return true;
            case GL_TEXTURE_MAX_ANISOTROPY_EXT when extensions.Has(ExtensionTable.Anisotropy):
                _anisotropy = value.Real >= 1 ? value.Real : _anisotropy;
                return value.Real >= 1
                    || errors.InvalidValue($"the anisotropy is {value.Real}, and must be at least 1");
            case GL_TEXTURE_BORDER_COLOR when extensions.Has(ExtensionTable.BorderClamp) && value.Color is { } color:
                _border = color;
                return true;
            default:
                return Unknown(errors, pname);
        }
    }
}
