Third-party notices

Biplane is under the Apache License 2.0, in LICENSE. The libraries in lib/ are included unchanged, each under its own
licence. A jar keeps any licence and notice files of its own, and Maven Central has its sources under the coordinates
given here, at the version in the jar's name. Where a library names several licences, its own files say whether they are
alternatives.
<#list dependencyMap as entry>
<#assign library = entry.getKey()>

${library.name} (${library.groupId}:${library.artifactId})
<#if library.url??>
    ${library.url}
</#if>
<#list library.licenses as licence>
    Licence: ${licence.name!"see"}<#if licence.url??>, ${licence.url}</#if>
</#list>
</#list>

OR-Tools' native libraries, in lib/native/, are built from these projects too:

    Abseil, SCIP, SoPlex               Apache-2.0      https://abseil.io, https://www.scipopt.org
    Cbc, Cgl, Clp, CoinUtils, Osi      EPL-2.0         https://github.com/coin-or
    Eigen                              MPL-2.0         https://eigen.tuxfamily.org
    HiGHS                              MIT             https://highs.dev
    Protocol Buffers, RE2              BSD-3-Clause    https://protobuf.dev, https://github.com/google/re2
    utf8_range                         MIT             https://github.com/protocolbuffers/utf8_range
    bzip2                              bzip2-1.0.6     https://sourceware.org/bzip2
    zlib                               Zlib            https://zlib.net
