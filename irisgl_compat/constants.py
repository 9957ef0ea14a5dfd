"""The constants of <gl/gl.h> and <gl/device.h>, with the numbers that IRIX 5 gave them."""


class GL:
    FALSE, TRUE = 0, 1
    XMAXSCREEN, YMAXSCREEN, XMAXMEDIUM, YMAXMEDIUM = 1279, 1023, 1023, 767
    XMAX170, YMAX170, XMAXPAL, YMAXPAL = 645, 484, 779, 574
    ATTRIBSTACKDEPTH, VPSTACKDEPTH, MATRIXSTACKDEPTH, NAMESTACKDEPTH = 10, 8, 32, 1025
    STARTTAG, ENDTAG = -2, -3
    CPOSX_INVALID = -2 * XMAXSCREEN
    INFOCUSSCRN = -2
    DGLSINK, DGLLOCAL, DGLTSOCKET, DGL4DDN = range(4)

    # Colours and framebuffers
    BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE = range(8)
    PUP_CLEAR, PUP_COLOR, PUP_BLACK, PUP_WHITE = range(4)
    PUP_CURSOR = PUP_COLOR
    NORMALDRAW, PUPDRAW, OVERDRAW, UNDERDRAW, CURSORDRAW = 0x10, 0x20, 0x40, 0x80, 0x100
    DMRGB, DMSINGLE, DMDOUBLE, DMRGBDOUBLE = 0, 1, 2, 5
    NOBUFFER, BCKBUFFER, FRNTBUFFER, BOTHBUFFERS, DRAWZBUFFER = range(5)
    HZ30, HZ60, NTSC = range(3)

    # Pixels
    SRC_AUTO, SRC_FRONT, SRC_BACK, SRC_ZBUFFER, SRC_PUP, SRC_OVER, SRC_UNDER, SRC_FRAMEGRABBER = range(8)
    PM_SHIFT, PM_EXPAND, PM_C0, PM_C1, PM_ADD24, PM_SIZE, PM_OFFSET, PM_STRIDE = range(8)
    PM_TTOB, PM_RTOL, PM_ZDATA = range(8, 11)
    PM_INPUT_FORMAT, PM_INPUT_TYPE, PM_OUTPUT_FORMAT, PM_OUTPUT_TYPE = range(11, 15)
    PM_FASTMODE = 100  # IBM's; its manual gives no number
    PM_ABGR, PM_BGR, PM_RGBA, PM_RGB, PM_LUMINANCE, PM_LUMINANCEA, PM_ALPHA = range(7)
    PM_BITMAP, PM_BYTE, PM_UNSIGNED_BYTE, PM_SHORT_12, PM_UNSIGNED_SHORT_12 = range(5)
    PM_SHORT, PM_UNSIGNED_SHORT, PM_INT, PM_UNSIGNED_INT, PM_FLOAT = range(5, 10)
    RD_FREEZE, RD_ALPHAONE, RD_IGNORE_UNDERLAY, RD_IGNORE_OVERLAY = 1, 2, 4, 8
    RD_IGNORE_PUP, RD_OFFSCREEN = 16, 32

    # Fragments
    LO_ZERO, LO_AND, LO_ANDR, LO_SRC, LO_ANDI, LO_DST, LO_XOR, LO_OR = range(8)
    LO_NOR, LO_XNOR, LO_NDST, LO_ORR, LO_NSRC, LO_ORI, LO_NAND, LO_ONE = range(8, 16)
    LO_MAX, LO_MIN, LO_SUM, LO_DMS, LO_SMD, LO_AVG = range(16, 22)  # IBM's, also without numbers
    BF_ZERO, BF_ONE, BF_SC, BF_MSC, BF_SA, BF_MSA, BF_DA, BF_MDA, BF_MIN_SA_MDA = range(9)
    BF_CA, BF_MCA, BF_CC, BF_MCC, BF_MIN, BF_MAX = range(9, 15)
    BF_DC, BF_MDC = BF_SC, BF_MSC
    AF_NEVER, AF_LESS, AF_EQUAL, AF_LEQUAL, AF_GREATER, AF_NOTEQUAL, AF_GEQUAL, AF_ALWAYS = range(8)
    SF_NEVER, SF_LESS, SF_EQUAL, SF_LEQUAL, SF_GREATER, SF_NOTEQUAL, SF_GEQUAL, SF_ALWAYS = range(8)
    ZF_NEVER, ZF_LESS, ZF_EQUAL, ZF_LEQUAL, ZF_GREATER, ZF_NOTEQUAL, ZF_GEQUAL, ZF_ALWAYS = range(8)
    ST_KEEP, ST_ZERO, ST_REPLACE, ST_INCR, ST_DECR, ST_INVERT = range(6)
    ZSRC_DEPTH, ZSRC_COLOR = range(2)
    DT_OFF, DT_ON = range(2)
    AC_CLEAR, AC_ACCUMULATE, AC_CLEAR_ACCUMULATE, AC_RETURN, AC_MULT, AC_ADD = range(6)
    PATTERN_16, PATTERN_32, PATTERN_64 = 16, 32, 64
    PATTERN_16_SIZE, PATTERN_32_SIZE, PATTERN_64_SIZE = 16, 64, 256

    # Text, cursors and menus
    STR_B, STR_2B, STR_3B, STR_4B, STR_16, STR_32 = 0, 1, 0x10, 0x11, 0x100, 0x101
    C16X1, C16X2, C32X1, C32X2, CCROSS = range(5)
    PUP_NONE, PUP_GREY, PUP_BOX, PUP_CHECK = 0, 1, 2, 4

    # glcompat
    GLC_OLDPOLYGON, GLC_ZRANGEMAP, GLC_MQUEUERATE, GLC_SOFTATTACH, GLC_MANAGEBG = range(5)
    GLC_SLOWMAPCOLORS, GLC_INPUTCHANGEBUG, GLC_NOBORDERBUG = range(5, 8)
    GLC_COMPATRATE = 15

    # getgdesc
    GD_XPMAX, GD_YPMAX, GD_XMMAX, GD_YMMAX, GD_ZMIN, GD_ZMAX = range(6)
    GD_BITS_NORM_SNG_RED, GD_BITS_NORM_SNG_GREEN, GD_BITS_NORM_SNG_BLUE = range(6, 9)
    GD_BITS_NORM_DBL_RED, GD_BITS_NORM_DBL_GREEN, GD_BITS_NORM_DBL_BLUE = range(9, 12)
    GD_BITS_NORM_SNG_CMODE, GD_BITS_NORM_DBL_CMODE = 12, 13
    GD_BITS_NORM_SNG_MMAP, GD_BITS_NORM_DBL_MMAP, GD_BITS_NORM_ZBUFFER = range(14, 17)
    GD_BITS_OVER_SNG_CMODE, GD_BITS_UNDR_SNG_CMODE, GD_BITS_PUP_SNG_CMODE = range(17, 20)
    GD_BITS_NORM_SNG_ALPHA, GD_BITS_NORM_DBL_ALPHA, GD_BITS_CURSOR, GD_OVERUNDER_SHARED = range(21, 25)
    GD_BLEND, GD_CIFRACT, GD_CROSSHAIR_CINDEX, GD_DITHER = range(25, 29)
    GD_LINESMOOTH_CMODE, GD_LINESMOOTH_RGB, GD_LOGICOP = 30, 31, 33
    GD_NSCRNS, GD_NURBS_ORDER, GD_NBLINKS, GD_NVERTEX_POLY, GD_PATSIZE_64 = 35, 36, 37, 39, 40
    GD_PNTSMOOTH_CMODE, GD_PNTSMOOTH_RGB, GD_PUP_TO_OVERUNDER, GD_READSOURCE = range(41, 45)
    GD_READSOURCE_ZBUFFER, GD_STEREO = 48, 50
    GD_SUBPIXEL_LINE, GD_SUBPIXEL_PNT, GD_SUBPIXEL_POLY, GD_TRIMCURVE_ORDER, GD_WSYS = range(51, 56)
    GD_ZDRAW_GEOM, GD_ZDRAW_PIXELS = 57, 58
    GD_SCRNTYPE, GD_TEXTPORT, GD_NMMAPS, GD_FRAMEGRABBER = range(61, 65)
    GD_TIMERHZ, GD_DBBOX, GD_AFUNCTION, GD_ALPHA_OVERUNDER, GD_BITS_ACBUF, GD_BITS_ACBUF_HW = range(66, 72)
    GD_BITS_STENCIL, GD_CLIPPLANES, GD_FOGVERTEX = range(72, 75)
    GD_LIGHTING_TWOSIDE, GD_POLYMODE, GD_POLYSMOOTH, GD_SCRBOX, GD_TEXTURE, GD_FOGPIXEL = range(76, 82)
    GD_TEXTURE_PERSP, GD_MUXPIPES, GD_MULTISAMPLE, GD_TEXTURE_3D, GD_TEXTURE_LUT = range(82, 87)
    GD_TEXTURE_SHARP, GD_TEXTURE_DETAIL, GD_STEREO_IN_WINDOW, GD_BLENDCOLOR = range(87, 91)
    GD_LIGHTING_SPOTLIGHT = 91
    GD_NOLIMIT = -2
    GD_WSYS_NONE, GD_WSYS_4S = range(2)
    GD_SCRNTYPE_WM, GD_SCRNTYPE_NOWM = range(2)

    # getgconfig
    GC_BITS_CMODE, GC_BITS_RED, GC_BITS_GREEN, GC_BITS_BLUE, GC_BITS_ALPHA, GC_BITS_ZBUFFER = range(6)
    GC_ZMIN, GC_ZMAX, GC_BITS_STENCIL, GC_BITS_ACBUF, GC_MS_SAMPLES, GC_BITS_MS_ZBUFFER = range(6, 12)
    GC_MS_ZMIN, GC_MS_ZMAX, GC_BITS_MS_STENCIL, GC_STEREO, GC_DOUBLE = range(12, 17)

    # Geometry
    MSINGLE, MPROJECTION, MVIEWING, MTEXTURE = range(4)
    FLAT, GOURAUD = range(2)
    SMP_OFF, SMP_ON, SMP_SMOOTHER = range(3)
    SML_OFF, SML_ON, SML_SMOOTHER, SML_END_CORRECT = 0, 1, 2, 4
    PYSM_OFF, PYSM_ON, PYSM_SHRINK = range(3)
    PYM_FILL, PYM_POINT, PYM_LINE, PYM_HOLLOW, PYM_LINE_FAST = range(1, 6)
    CP_OFF, CP_ON, CP_DEFINE = range(3)
    SB_RESET, SB_TRACK, SB_HOLD = range(3)
    SS_OFF, SS_DEPTH = range(2)
    NAUTO, NNORMALIZE = range(2)
    FG_OFF, FG_ON, FG_VTX_EXP, FG_VTX_LIN, FG_PIX_EXP, FG_PIX_LIN, FG_VTX_EXP2, FG_PIX_EXP2 = range(8)
    FG_DEFINE = FG_VTX_EXP

    # Lighting
    LMNULL = 0
    MAXLIGHTS, MAXRESTRICTIONS = 8, 4
    DEFMATERIAL, EMISSION, AMBIENT, DIFFUSE, SPECULAR, SHININESS, COLORINDEXES, ALPHA = range(8)
    DEFLIGHT, LCOLOR, POSITION, SPOTDIRECTION, SPOTLIGHT = range(100, 105)
    DEFLMODEL, LOCALVIEWER, ATTENUATION, ATTENUATION2, TWOSIDE = range(200, 205)
    MATERIAL, BACKMATERIAL, LMODEL = 1000, 1001, 1200
    LIGHT0, LIGHT1, LIGHT2, LIGHT3, LIGHT4, LIGHT5, LIGHT6, LIGHT7 = range(1100, 1108)
    LMC_COLOR, LMC_EMISSION, LMC_AMBIENT, LMC_DIFFUSE, LMC_SPECULAR, LMC_AD, LMC_NULL = range(7)

    # Textures
    TX_NULL, TX_MINFILTER, TX_MAGFILTER, TX_TILE, TX_BORDER = 0, 0x100, 0x200, 0x400, 0x500
    TX_WRAP, TX_WRAP_S, TX_WRAP_T, TX_WRAP_R = range(0x300, 0x340, 0x10)
    TX_REPEAT, TX_CLAMP, TX_SELECT = range(0x301, 0x304)
    TX_POINT, TX_BILINEAR, TX_BICUBIC, TX_TRILINEAR = 0x110, 0x220, 0x230, 0x270
    TX_MIPMAP, TX_MIPMAP_POINT, TX_MIPMAP_LINEAR = range(0x120, 0x123)
    TX_MIPMAP_BILINEAR, TX_MIPMAP_TRILINEAR = 0x123, 0x124
    TX_INTERNAL_FORMAT, TX_I_12A_4, TX_IA_8, TX_RGB_5, TX_RGBA_4 = range(0x600, 0x650, 0x10)
    TX_IA_12, TX_RGBA_8, TX_RGBA_12, TX_RGB_12, TX_I_16 = range(0x650, 0x6A0, 0x10)
    TX_EXTERNAL_FORMAT, TX_PACK_8, TX_PACK_16 = range(0x700, 0x730, 0x10)
    TX_FAST_DEFINE = 0xF00
    TX_TEXTURE_0 = TV_ENV0 = TV_NULL = 0
    TV_MODULATE, TV_BLEND, TV_DECAL, TV_SHADOW, TV_ALPHA = range(0x101, 0x106)
    TV_COLOR = 0x200
    TX_S, TX_T, TX_R, TX_Q = range(4)
    TG_OFF, TG_ON, TG_CONTOUR, TG_LINEAR, TG_SPHEREMAP, TG_REFRACTMAP = range(6)

    # NURBS
    N_PIXEL_TOLERANCE, N_CULLING, N_DISPLAY, N_ERRORCHECKING = range(1, 5)
    N_SUBDIVISIONS, N_S_STEPS, N_T_STEPS, N_TILES = range(5, 9)
    N_FILL, N_SHADED, N_OUTLINE_POLY, N_OUTLINE_PATCH, N_ISOLINE_S = 1, 1, 2, 5, 12
    N_ST, N_STW, N_XYZ, N_XYZW, N_TEX, N_TEXW, N_RGBA, N_RGBAW = 8, 13, 76, 81, 136, 141, 208, 213
    N_P2D, N_P2DR, N_V3D, N_V3DR, N_T2D, N_T2DR, N_C4D, N_C4DR = 8, 13, 76, 81, 136, 141, 208, 213


class DEVICE:
    NULLDEV = 0
    BUTOFFSET, VALOFFSET, PSEUDOFFSET, TIMOFFSET, XKBDOFFSET = 1, 256, 512, 515, 143
    BUTCOUNT, VALCOUNT, TIMCOUNT, XKBDCOUNT, MAXKBDBUT = 255, 256, 4, 28, 83
    USERBUTOFFSET, USERVALOFFSET, USERPSEUDOFFSET, MAXSGIDEVICE = 4096, 12288, 16384, 20000

    # The keyboard, in the order of its scan codes
    BREAKKEY, SETUPKEY, CTRLKEY, CAPSLOCKKEY, RIGHTSHIFTKEY, LEFTSHIFTKEY, ESCKEY = range(1, 8)
    ONEKEY, TABKEY, QKEY, AKEY, SKEY, NOSCRLKEY, TWOKEY, THREEKEY, WKEY, EKEY, DKEY, FKEY = range(8, 20)
    ZKEY, XKEY, FOURKEY, FIVEKEY, RKEY, TKEY, GKEY, HKEY, CKEY, VKEY, SIXKEY, SEVENKEY = range(20, 32)
    YKEY, UKEY, JKEY, KKEY, BKEY, NKEY, EIGHTKEY, NINEKEY, IKEY, OKEY, LKEY, SEMICOLONKEY = range(32, 44)
    MKEY, COMMAKEY, ZEROKEY, MINUSKEY, PKEY, LEFTBRACKETKEY, QUOTEKEY, RETKEY, PERIODKEY = range(44, 53)
    VIRGULEKEY, EQUALKEY, ACCENTGRAVEKEY, RIGHTBRACKETKEY, BACKSLASHKEY, PAD1, PAD0 = range(53, 60)
    LINEFEEDKEY, BACKSPACEKEY, DELKEY, PAD4, PAD2, PAD3, PADPERIOD, PAD7, PAD8, PAD5, PAD6 = range(60, 71)
    PADPF2, PADPF1, LEFTARROWKEY, DOWNARROWKEY, PAD9, PADMINUS, PADCOMMA, PADPF4, PADPF3 = range(71, 80)
    RIGHTARROWKEY, UPARROWKEY, PADENTER, SPACEKEY = range(80, 84)
    LEFTALTKEY, RIGHTALTKEY, RIGHTCTRLKEY = range(143, 146)
    F1KEY, F2KEY, F3KEY, F4KEY, F5KEY, F6KEY, F7KEY, F8KEY, F9KEY, F10KEY, F11KEY, F12KEY = range(146, 158)
    PRINTSCREENKEY, SCROLLLOCKKEY, PAUSEKEY, INSERTKEY, HOMEKEY, PAGEUPKEY, ENDKEY = range(158, 165)
    PAGEDOWNKEY, NUMLOCKKEY, PADVIRGULEKEY, PADASTERKEY, PADPLUSKEY = range(165, 170)
    LEFTCTRLKEY = CTRLKEY

    # Other buttons
    RIGHTMOUSE, MIDDLEMOUSE, LEFTMOUSE, LPENBUT, BPAD0, BPAD1, BPAD2, BPAD3, LPENVALID = range(101, 110)
    MOUSE1, MOUSE2, MOUSE3 = range(101, 104)
    MENUBUTTON = RIGHTMOUSE
    SWBASE, SBBASE = 111, 182
    SBPICK, SBBUT1, SBBUT2, SBBUT3, SBBUT4, SBBUT5, SBBUT6, SBBUT7, SBBUT8 = range(182, 191)

    # Valuators
    SGIRESERVED, DIAL0, DIAL1, DIAL2, DIAL3, DIAL4, DIAL5, DIAL6, DIAL7, DIAL8 = range(256, 266)
    MOUSEX, MOUSEY, LPENX, LPENY, BPADX, BPADY, CURSORX, CURSORY, GHOSTX, GHOSTY = range(266, 276)
    SBTX, SBTY, SBTZ, SBRX, SBRY, SBRZ, SBPERIOD = range(276, 283)

    # Pseudo-devices
    KEYBD, RAWKEYBD, TIMER0, TIMER1, TIMER2, TIMER3 = range(513, 519)
    VALMARK, GERROR = 523, 524
    REDRAW, WMSEND, WMREPLY, WMGFCLOSE, WMTXCLOSE, MODECHANGE, INPUTCHANGE, QFULL = range(528, 536)
    PIECECHANGE, WINCLOSE, QREADERROR, WINFREEZE, WINTHAW, REDRAWICONIC, WINQUIT = range(536, 543)
    DEPTHCHANGE, KEYBDFNAMES, KEYBDFSTRINGS, WINSHUT, DRAWOVERLAY, VIDEO = range(543, 549)


def named(group: type) -> dict[str, int]:
    """Every constant of GL or of DEVICE, for the bindings."""
    constants = {name: value for name, value in vars(group).items() if not name.startswith("_")}
    if group is DEVICE:
        constants |= {f"BUT{n}": DEVICE.BUTOFFSET + n for n in (*range(83), *range(100, 190))}
        constants |= {f"SW{n}": DEVICE.SWBASE + n for n in range(32)}
    return constants


def _family(*stems: str, suffixes: tuple[str, ...] = ("", "i", "s")) -> list[str]:
    return [stem + suffix for stem in stems for suffix in suffixes]


_TWO_OR_THREE = ("", "i", "s", "2", "2i", "2s")

# Real calls that the table may lack. The bindings report any that it does lack as unsupported.
OTHER_CALLS = frozenset(
    (
        *_family("arc", "arcf", "bbox2", "circ", "circf", "rect", "sbox"),
        *_family("draw", "move", "pdr", "pmv", "pnt", "polf", "poly", suffixes=_TWO_OR_THREE),
        *_family("rdr", "rmv", "rpdr", "rpmv", "splf", "xfpt", suffixes=_TWO_OR_THREE),
        *_family("xfpt4"),
        *_family("v2", "v3", "v4", "t2", "t3", "t4", suffixes=("s", "i", "f", "d")),
        *_family("bgn", "end", suffixes=("closedline", "curve", "line", "point", "polygon", "qstrip")),
        *_family("bgn", "end", suffixes=("surface", "tmesh", "trim")),
        *"""
        backface blankscreen callfunc callobj chunksize clearhitcode clipplane closeobj compactify concave
        convolve crv crvn curvebasis curveit curveprecision defbasis deflfont deflinestyle delobj deltag
        depthcue dglclose dglopen displacepolygon editobj endfeedback endpick endselect fbsubtexload feedback
        fogvertex frontface genobj gentag getbackface getdcm getfontencoding getfonttype getgpos gethgram
        gethitcode getlsbackup getlsrepeat getlstyle getlwidth getminmax getmultisample getnurbsproperty
        getopenobj getresetls getscrbox getshade getsm getvideo gselect hgram ilbuffer ildraw initnames isobj
        istag istexloaded leftbuffer linesmooth linewidth linewidthf lmbind lmcolor lmdef loadname loadXfont
        lRGBrange lsbackup lshaderange lsrepeat makeobj maketag mapw mapw2 minmax msalpha msmask mspattern
        mssize multisample n3f newtag nmode normal nurbscurve nurbssurface objdelete objinsert objreplace
        passthrough patch patchbasis patchcurves patchprecision pclos pick picksize pixelmap pixeltransfer
        pntsize pntsizef pntsmooth polygonlist polylinelist polymode polysmooth popname pushname pwlcurve
        qcontrol qgetfd rcrv rcrvn readcomponent resetls RGBrange rightbuffer rpatch scrbox scrsubdivide
        setlinestyle setmonitor setnurbsproperty setshade setvideo shademodel shaderange smoothline spclos
        stereobuffer subpixel subtexload swaptmesh tevbind tevdef texbind texdef2d texdef3d texgen tlutbind
        tlutdef videocmd gammaramp
        """.split(),  # noqa: SIM905
    )
)
